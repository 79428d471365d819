"""The proximal operator of structured sparsity, and the engines that compute it."""
