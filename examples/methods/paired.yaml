title: 'Paired comparison: which tail is closer to the original? (simulated studio)'
method: paired
paired: { tie: true }
repetitions: 2

factors:
  signal:
    drums: { generate: drums }
    bursts: { generate: noise-bursts }
  mixingTime: [20, 80, 160, 320]

# Without a reference, the question is one of preference. Name "signal" under paired.trialFactors then.
reference:
  signal: $signal
  dataset: &studio { simulate: { room: studio, yawStepDeg: 10 } }

condition:
  signal: $signal
  dataset: { synthesize: { model: late, measured: *studio, mixingTimeMs: $mixingTime } }
