# Two of its three cases were run.
case: duct.yaml
vary:
  boundaries.feed.temperature: [1000 K, 1100 K, 1200 K]
