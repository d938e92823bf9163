noise:
  process: {radius: [0.005, 0.005, 0.005]}
initial: {center: [0, 0, 0], radius: [0.3, 0.3, 0.4]}
input: {lower: [-0.3, 0.5], upper: [0.3, 1]}
runs: 20
steps: 20
