# From 気象庁's forecast area codes. Only the municipality whose criteria are built in is listed.
prefecture: 長野県

areas:
  - {name: 上田地域, region: 中部, municipalities: [上田市]}
