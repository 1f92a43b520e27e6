"""The shortest network: a group Steiner problem, solved on its directed cut model."""
