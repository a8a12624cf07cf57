"""Why a matrix is illegal, or why a rule failed. It runs after the verdict, and cannot change it.

Start at `matrix.diagnose_matrix`. A mistake is named only if it explains the symbol exactly, and
a hint points at a stage only if the symbol holds evidence against that stage.
"""
