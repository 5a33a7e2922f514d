title: 'Category rating: the quality of band-limited drums (simulated signal)'
method: category
category:
  scales:
    - categories: [Bad, Poor, Fair, Good, Excellent]
repetitions: 2

factors:
  cutoffHz: [14000, 7000, 3500, 1500]

condition:
  signal: { lowpass: { signal: { generate: drums }, cutoffHz: $cutoffHz } }
