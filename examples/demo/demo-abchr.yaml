title: 'Demo: synthetic against original late reverberation (simulated studio)'
method: abchr
abchr: { form: itu }
repetitions: 1
training: { trials: 2 }

factors:
  mixingTime: [20, 80, 160]
  coherence: [true, false]

reference:
  signal: { generate: drums }
  dataset: &studio { simulate: { room: studio, yawStepDeg: 5 } }

condition:
  signal: { generate: drums }
  dataset:
    synthesize: { model: late, measured: *studio, mixingTimeMs: $mixingTime, coherence: $coherence }
