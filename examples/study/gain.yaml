# Up to which integral gain the reactor's loop is safe, and whether runs of the true loop stay inside the sets.
# zonoreach batch gain.yaml --out results
problem: ../reactor/problem.yaml
simulate: ../reactor/system.yaml
sweep:
  controller.C[0][0]: [0.05, 0.1, 0.11, 0.12, 0.13, 0.14, 0.15, 0.3]
  sets: [false]
