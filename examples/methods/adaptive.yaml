title: 'Adaptive: from which mixing time is a synthetic tail audible? (simulated studio)'
method: adaptive
adaptive: { along: mixingTime, mean: geometric }
breaks: { everyTrials: 40 }

factors:
  # From the easiest to the hardest.
  mixingTime: [20, 28, 40, 57, 80, 113, 160, 226, 320, 453, 640]

reference:
  signal: &drums { generate: drums }
  dataset: &studio { simulate: { room: studio, yawStepDeg: 10 } }

condition:
  signal: *drums
  dataset: { synthesize: { model: late, measured: *studio, mixingTimeMs: $mixingTime } }
