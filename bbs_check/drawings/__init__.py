"""DWG, DXF and PDF sheets to notes, specified bars and proposed spans. Knows nothing of schedules or codes."""
