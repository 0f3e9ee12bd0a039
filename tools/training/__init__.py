"""make train: the weights of the learnt correction."""
