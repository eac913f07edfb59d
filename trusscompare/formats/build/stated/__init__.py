"""From statements to cells. Only here does "30° from vertical" become components, or "midspan" a distance.

choosing    which reading of a row can stand, and what to offer where none can, or two
scene       the joints and members that statements refer to; `places` are along them, and `directions` across them
forces, restraints, strains and properties each give the cells of their statements
"""
