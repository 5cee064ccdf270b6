"""One result, as PDF, HTML, Excel, JSON and terminal text."""
