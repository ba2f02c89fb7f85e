"""What a checker should be told about a wall. Each formula runs in the sheet, and on the model for XLCALC_WHY."""

from xlcalc.fields import Rule
from xlcalc.solvers.coefficients import STEEP_SLOPE
from xlcalc.text import Text as T

METHODS_DIFFER = T(
    "The two methods give different verdicts. Design by corrected.",
    "2 つの計算方法で判定が異なります。設計には corrected を用いてください。",
)
REMARKS = {
    T("Reversed moment", "逆向きの曲げ"): Rule(
        "moment_reversed",
        T(
            "A moment in the base is reversed and needs steel on the other face. It is NG unless both_faces is TRUE.",
            "底版の曲げが逆向きで、反対側の面に鉄筋が必要です。both_faces が TRUE でなければ NG とします。",
        ),
    ),
    T("Resultant", "合力の位置"): Rule(
        "OR(NOT(ISNUMBER(q_toe)),AND(quake,NOT(ISNUMBER(q_toe_seismic))))",
        T(
            "The resultant leaves the base. There is no ground reaction, and every check that needs one is NG.",
            "合力が底版の外に出ています。地盤反力が求まらないため、これを用いる照査はすべて NG です。",
        ),
    ),
    T("Slope", "背面の勾配"): Rule("phi-alpha-theta_0<=0", STEEP_SLOPE),
    T("Cohesion", "粘着力"): Rule(
        "cohesion>0",
        T(
            "Cohesion lowers the static pressure only, and tension is dropped. Be sure that it lasts.",
            "粘着力は常時の土圧にのみ考慮し、引張は無視しています。長期的に期待できることを確認してください。",
        ),
    ),
    T("Upward thrust", "上向きの土圧"): Rule(
        "AND(NOT(count_Pv),OR(AND(has_heel,MIN(delta_v,delta_ve)<0),AND(NOT(has_heel),theta+MIN(delta_s,delta_e)<0)))",
        T(
            "The thrust pulls upwards, so leaving out its vertical part is unsafe. Set count_Pv to TRUE.",
            "土圧の鉛直成分が上向きのため、無視すると危険側です。count_Pv を TRUE にしてください。",
        ),
    ),
    T("Inputs for a heel", "かかと版の入力"): Rule(
        "AND(NOT(has_heel),OR(q_resists,NOT(ISBLANK(tbb))))",
        T(
            "The wall has no heel, so q_resists and tbb have no effect.",
            "かかと版がないため、q_resists と tbb は結果に影響しません。",
        ),
    ),
    T("Seismic case", "地震時の検討"): Rule(
        "NOT(quake)",
        T(
            "The seismic case is off: kh, kv and the seismic checks are not used.",
            "地震時の検討を省略しています。kh、kv は使用しません。",
        ),
    ),
}
