# How each method's sets widen as the noise bound is loosened.
# zonoreach batch sweep.yaml --out results
problem: ../linear/problem.yaml
sweep:
  method: [zonotope, constrained, tight]
  noise.process.generators[0]:
    - [0.005, 0.005, 0.005, 0.005, 0.005]
    - [0.0075, 0.0075, 0.0075, 0.0075, 0.0075]
    - [0.01, 0.01, 0.01, 0.01, 0.01]
    - [0.015, 0.015, 0.015, 0.015, 0.015]
  attained: [false]
  sets: [false]
