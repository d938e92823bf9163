data: {file: log.csv, states: [x]}
noise: {process: {radius: [0.01]}}
initial: {center: [1], radius: [0.1]}
steps: 3
sets: false
