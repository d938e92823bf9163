"""From a frame to a verdict. Writes oven.html and oven.png."""

from pathlib import Path

import pandas as pd
import zonoreach

log = pd.read_csv(Path(__file__).with_name("log.csv"))
log = log.rename(columns={"x1": "heater", "x2": "chamber", "u1": "power"})

oven = zonoreach.learn(
    data=zonoreach.data(log, inputs="power", trajectory="run"),
    noise={"process": {"radius": {"heater": 0.2, "chamber": 0.1}}},
    initial={"center": {"heater": 30, "chamber": 20}, "radius": 1},
    safety={"stayIn": {"upper": {"chamber": 40}}},
    steps=15,
)
for most in (4, 2):
    result = oven.reach(input={"lower": 0, "upper": most})
    print(f"power up to {most}: {result.verdict}")

print(result.to_frame().tail(3))
result.plot("chamber").figure.savefig("oven.png")
result.save("oven.html")
