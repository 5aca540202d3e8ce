"""The JupyterLab plugin that `kinbook lab` loads, and its side of the server."""
