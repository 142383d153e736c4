# As ../ja/hazards.yaml, in English.
flood:
  name: Flood  # Level 4 ... risk
  subject: flooding  # was issued for ...
  may: River water is rising and may overflow
  may_have: River water may already be overflowing
  did: River water has overflowed
  zone: a flood hazard zone  # If you are in ...
  refuge: the highest floor of your home or of a strong building nearby  # move to ...
  short_refuge: Get to a high floor  # ... now.
  avoid: swollen rivers and ditches  # Keep away from ...
  with_river:  # The name may be a pond's, or that of several rivers.
    may: The water of {river} is rising and may overflow
    may_have: The water of {river} may already be overflowing
    did: The water of {river} has overflowed

landslide:
  name: Landslide
  subject: landslides
  may: Landslides may occur
  may_have: Landslides may already have begun
  did: A landslide has occurred
  zone: a landslide hazard zone
  refuge: a building or an upstairs room as far from slopes and streams as you can
  short_refuge: Get away from slopes
  avoid: slopes and streams

surge:
  name: Storm surge
  subject: a storm surge
  may: The sea is rising and may flood the land
  may_have: The sea may already be flooding the land
  did: The sea has flooded the land
  zone: a storm surge hazard zone
  refuge: the highest floor of your home or of a strong building nearby
  short_refuge: Get to a high floor
  avoid: the shore and river mouths
