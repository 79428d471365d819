"""The panel in which an analyst watches a result and corrects it."""
