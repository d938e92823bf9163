# What coverage costs in width, and what lags gain, on a plant with a hidden state.
# zonoreach batch coverage.yaml --out results
problem: ../crane/problem.yaml
sweep:
  coverage: [0.8, 0.9, 0.95, 0.99]
  model.lags: [2, 4, 8]
  sets: [false]
