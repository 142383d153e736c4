"""What is left of a comment once the people on the roster are erased."""

import pytest

from scenarios.drill import events as e
from scenarios.drill.anonymise import anonymise
from scenarios.situation.places import Places, Shelter
from tests.support.journals import Journal

PLACES = Places(labels={"A": "高橋", "B": "東"}, shelters=(Shelter(name="山田会館"),))


@pytest.fixture(scope="module")
def left():
    created = Journal("ueda-decisions").drill.created

    def erase(names, typed):
        people = tuple(e.Person(coordinator=True, name=name) for name in names.split("|"))
        once = anonymise(
            [
                created,
                e.PlacesSet(at=created.at, participant="上田市", places=PLACES),
                e.RosterAdded(at=created.at, people=people),
                e.Aborted(at=created.at, reason=typed),
            ]
        )
        assert (once[0].plan, once[1].places) == (created.plan, PLACES)
        assert anonymise(once) == once
        return once[-1].reason.replace("担当者1", "@")

    return erase


@pytest.mark.parametrize(
    "name", ["山田太郎", "山田 太郎", "山田\u3000\u3000太郎", "山 田 太 郎", "山田太郎（主査）"]
)
def test_surname_and_given_name_go_however_the_roster_spaces_them(left, name):
    assert left(name, "山田さん、太郎くん、総務課山田作成") == "@さん、@くん、総務課@作成"
    assert left(name, "山田\u3000太郎です").replace("@\u3000@", "@") == "@です"


@pytest.mark.parametrize(
    ("name", "typed", "expected"),
    [
        ("林", "林さんと林課長。林が対応（林）", "@さんと@課長。@が対応（@）"),
        ("林", "総務課林、本日林主査より、林宛", "総務課@、本日@主査より、@宛"),
        ("林", "至急林さんへ", "至急***さんへ"),
        ("林 誠", "林より。誠さんへ。林誠", "@より。@さんへ。@"),
        ("林太郎", "林さん、林 係長、太郎が", "@さん、@ 係長、@が"),
        ("山田誠", "山田が、誠さんに", "@が、@さんに"),
        ("佐々木一郎", "佐々木です。至急佐々木様へ", "@です。至急@様へ"),
        ("森さくら", "森です。担当のさくらが", "@です。担当の@が"),
        ("総務課山田主査", "総務課の山田です。主査より", "総務課の@です。主査より"),
        ("髙﨑一郎", "高崎さん", "@さん"),
        ("渡辺一郎", "渡邉\U000e0101さん、渡邊町長", "@さん、@町長"),
        ("ヤマダ タロウ", "ﾔﾏﾀﾞさん、ヤマダタロウ", "@さん、@"),
        ("やまだたろう", "きのうやまだたろうに", "きのう@に"),
        ("Taro Yamada", "YAMADA-san, ｔａｒｏ", "@-san, @"),
        ("高橋", "高橋さん、担当の高橋です", "@さん、担当の@です"),
        ("山田太郎|山田花子", "山田さんと山田太郎さん", "***さんと@さん"),
    ],
)
def test_a_person_goes_by_whatever_part_of_the_name(left, name, typed, expected):
    assert left(name, typed) == expected


@pytest.mark.parametrize(
    ("name", "typed"),
    [
        ("林", "林道と森林、農林課長、林地区、林様式"),
        ("林道夫", "林道が崩れた"),
        ("森林太郎", "森林の被害"),
        ("山田太郎", "山が崩れ、田が冠水。山田会館、山田地区、山田川、山田小学校"),
        ("高橋", "高橋、東に避難指示"),
        ("高橋一郎|東", "高橋地区と東、東部"),
        ("皆川花子|本田一", "皆さん、お子さん、本部長、一つ"),
        ("山田 あい|リン", "あいさつ、ガソリン"),
        ("防災課 阿部", "防災課と防災無線"),
        ("避難指示担当", "避難指示を出した"),
        ("判断主任", "判断を急ぐ"),
    ],
)
def test_places_and_everyday_words_stay(left, name, typed):
    assert left(name, typed) == typed
