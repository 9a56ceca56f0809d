"""The methods that Oculab is set beside. None of them sees the labels that it is judged on."""
