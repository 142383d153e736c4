# The sentences of ../ja/choices.yaml in English. The text gives a general reason by itself.
川の水位が避難判断水位に達したため: The river has risen high enough to begin evacuating.
夜のうちに川の水位が上がる見込みのため: The river is expected to rise during the night.
川の水位が氾濫危険水位に達したため: The river is high enough to overflow at any time.
堤防に水漏れや削れが見つかったため: The river bank is leaking or wearing away.
上流のダムが緊急放流を予定しているため: A dam upstream is about to make an emergency release.
川の水が堤防を越えそうなため: The river is about to top its banks.
堤防が決壊したため: The river bank has broken.
レベル3土砂災害警報が発表されたため: A Level 3 landslide warning has been announced.
夜のうちに激しい雨になる見込みのため: Very heavy rain is expected during the night.
レベル4土砂災害危険警報が発表されたため: A Level 4 landslide warning has been announced.
斜面にひび割れや湧き水が見つかったため: Cracks or seeping water have been found on a slope.
レベル5土砂災害特別警報が発表されたため: A Level 5 landslide emergency warning has been announced.
斜面が崩れ始めたため: A slope has begun to collapse.
レベル3高潮警報が発表されたため: A Level 3 storm surge warning has been announced.
台風の接近が満潮の時刻と重なる見込みのため: The typhoon is expected to arrive at high tide.
レベル4高潮危険警報が発表されたため: A Level 4 storm surge warning has been announced.
水門が閉まらなくなったため: A floodgate will not close.
レベル5高潮特別警報が発表されたため: A Level 5 storm surge emergency warning has been announced.
海水が堤防を越えたため: The sea has come over the sea wall.
遠い海で大きな地震が起きたため: There has been a large earthquake far across the sea.
大津波警報が発表されたため: A Major Tsunami Warning is in effect.
津波警報が発表されたため: A Tsunami Warning is in effect.
津波注意報が発表されたため: A Tsunami Advisory is in effect.
強い揺れが長く続いたため: There has been strong, long shaking.
火災が燃え広がるおそれがあるため: A fire may spread.
火山が噴火するおそれがあるため: The volcano may erupt.
南海トラフ地震臨時情報（巨大地震警戒）が発表されたため: A huge Nankai Trough earthquake is more likely than usual.
火災が燃え広がっているため: A fire is spreading.
余震で建物が倒れるおそれがあるため: Aftershocks may bring buildings down.
ガス漏れが起きているため: Gas is leaking.
噴火警報が発表されたため: A Volcanic Warning is in effect.
避難に時間のかかる方は、危ない場所を離れてください。: If you need more time, leave dangerous places.
暗くなる前に、避難を終えてください。: Reach safety before dark.
川や田畑の様子を見に行かないでください。: Do not go to look at rivers or fields.
危ない場所にいる方は、全員いますぐ避難してください。: Everyone in a dangerous place must leave now.
水が届かない階があり、水が引くまで過ごせる方は、その階にとどまることもできます。: You may stay on a floor that the water cannot reach, if you can manage there until it goes down.
水につかった道や、地下の道は通らないでください。: Do not use flooded roads or underpasses.
命が危険です。いまいる場所で、少しでも安全な所へ移ってください。: Move to the safest spot where you are.
車では移動しないでください。: Do not travel by car.
地下にいる方は、すぐに上の階へ上がってください。: If you are underground, go up at once.
崖の下や、沢沿いの道は通らないでください。: Do not use roads below cliffs or along streams.
雨がやんでも崩れることがあります。解除まで戻らないでください。: Slopes can collapse after the rain stops. Do not go back until the order is lifted.
山側の窓や壁から離れてください。: Keep away from windows and walls that face the slope.
崩れた場所には近づかないでください。: Keep away from slopes that have collapsed.
風が強くなる前に、避難を終えてください。: Reach safety before the wind grows strong.
海や船の様子を見に行かないでください。: Do not go to look at the sea or at boats.
海から上がり、海岸を離れてください。: Get out of the water and leave the shore.
できるだけ、歩いて逃げてください。: Go on foot if you can.
海の中や海岸にいる方は、すぐに海から離れてください。: If you are in the water or on the shore, leave at once.
警察や消防の指示に従ってください。: Follow the directions of the police and firefighters.
避難は1週間ほど続く見込みです。着替えや薬を持って出てください。: Expect to be away for about a week. Take clothes and medicine.
煙を吸わないよう口を覆い、風上へ逃げてください。: Cover your mouth against the smoke, and go upwind.
壊れた建物やブロック塀から離れて歩いてください。: Keep clear of damaged buildings and block walls.
火や電気のスイッチは使わないでください。: Do not use flames or electric switches.
