problems: [base.yaml]
sweep:
  steps: {from: 1, to: 3}
  method: [zonotope, tight]
  safety: [null, {stayIn: {lower: [-2.5], upper: [null]}}]
