"""From a question, through an engine, to a result that the spec has verified."""
