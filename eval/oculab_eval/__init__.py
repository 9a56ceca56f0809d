"""Scores the `oculab` command on folders of recordings, beside its peers. See eval/README.md."""
