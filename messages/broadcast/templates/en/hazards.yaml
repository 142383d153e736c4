# As ../ja/hazards.yaml, in English.
flood: &weather
  name: flooding  # was issued for ...
  short_name: Flood  # ... risk remains.
  did: River water has overflowed
  may: River water is rising and may overflow
  may_have: River water may already be overflowing
  zone: a flood hazard zone
  refuge: the highest floor of your home or of a strong building nearby
  short_refuge: Get to a high floor
  avoid: swollen rivers and ditches  # Keep away from ...
  alarm: ""
  threat: {3: "{may}", 4: "{may}", 5: "{may_have}"}  # ... near a place.
  danger: {3: "{short_name} risk", 4: "{short_name} risk", 5: "{short_name} imminent"}
  key:
    3: If you need time to leave, evacuate now.
    4: Evacuate from dangerous places now.
    5: Life at risk. {short_refuge} now.
  action:
    3: |-
      If you are in {zone} in these districts and need more time to leave, evacuate now. This includes older people, people with disabilities, families with small children, and those who support them.
      The hazard map shows which places are dangerous.
      Take water, food and your medicine. Go to a shelter, or to a safe home of relatives or friends.
    4: |-
      Everyone in {zone} in these districts must evacuate now.
      The hazard map shows which places are dangerous.
      Take water, food and your medicine. Go to a shelter, or to a safe home of relatives or friends.
    5: |-
      If you are in {zone} in these districts, your life is in danger. Protect yourself now.
      If it is not safe to go to a shelter, move at once to {refuge}.
  then:
    3: |-
      If you need help, ask your neighbours or your residents' association.
      If you cannot reach a shelter, go to a safe place nearby.
      Everyone else should avoid going out, get ready, and leave if in any doubt.
    4: |-
      If it is not safe to go to a shelter, move to {refuge}.
      Tell your neighbours if you can.
    5: ""
  with_river:  # The name may be a pond's, or that of several rivers.
    did: The water of {river} has overflowed
    may: The water of {river} is rising and may overflow
    may_have: The water of {river} may already be overflowing

landslide:
  <<: *weather
  name: landslides
  short_name: Landslide
  did: A landslide has occurred
  may: Landslides may occur
  may_have: Landslides may already have begun
  zone: a landslide hazard zone
  refuge: a strong building or a room as far from slopes and streams as you can
  short_refuge: Get away from slopes
  avoid: slopes and streams

surge:
  <<: *weather
  name: a storm surge
  short_name: Storm surge
  did: The sea has flooded the land
  may: The sea is rising and may flood the land
  may_have: The sea may already be flooding the land
  zone: a storm surge hazard zone
  avoid: the shore and river mouths

tsunami:
  name: a tsunami
  short_name: Tsunami
  did: ""
  may: A tsunami may reach the coast
  may_have: ""
  zone: the coast and rivers
  refuge: high ground or a tsunami evacuation building
  short_refuge: high ground
  avoid: the shore and river mouths
  alarm:
    3: ""
    4: Tsunami. Go to high ground now.
  threat: {3: "{may}", 4: ""}
  danger: {3: Tsunami risk, 4: Tsunami coming}
  key:
    3: If you need time to leave, evacuate to {short_refuge} now.
    4: Evacuate to {short_refuge} now. Avoid rivers.
  action:
    3: Older people, people with disabilities and anyone who needs more time should evacuate now to {refuge}.
    4: Leave {zone}. Evacuate now to {refuge}.
  then:
    3: Everyone else should keep away from {zone}, and be ready to leave.
    4: Waves come again and again, and later ones may be higher. Do not go back until the order is lifted.

other:
  name: another emergency
  short_name: Disaster
  did: ""
  may: ""
  may_have: ""
  zone: these districts
  refuge: a safe place
  short_refuge: a safe place
  avoid: damaged places
  alarm: ""
  threat: ""
  danger: {3: Possible danger, 4: Danger}
  key:
    3: If you need time to leave, evacuate now.
    4: Evacuate to {short_refuge} now.
  action:
    3: If you are in {zone} and need more time to leave, evacuate now to {refuge}. This includes older people, people with disabilities, families with small children, and those who support them.
    4: Everyone in {zone} must evacuate now to {refuge}.
  then:
    3: |-
      If you need help, ask your neighbours or your residents' association.
      Everyone else should be ready to leave.
    4: |-
      Tell your neighbours if you can.
      Do not go back until the order is lifted.
