"""What every layer uses: column operations, sentences, errors, and the template's columns."""
