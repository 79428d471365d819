"""The methods that E-LSD is compared with: LSD, RPCA, GoDec and DECOLOR."""
