"""One text of a drawing to marks, a section, bars, links or a level."""
