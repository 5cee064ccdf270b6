"""One file in, one immutable result out."""
