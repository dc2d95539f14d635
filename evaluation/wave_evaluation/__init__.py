"""The evaluation of a wave exercise (NEAMWave Manual, §8 and Annexes VI to IX)."""
