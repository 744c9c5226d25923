// For theorems, proofs and other parts of research notes.
