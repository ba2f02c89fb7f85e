Option Explicit
Option Private Module

Private japanese As Boolean

Public Sub DescribeFunctions()
    Dim languages As Object
    On Error Resume Next
    Set languages = Application.LanguageSettings
    japanese = (languages.LanguageID(2) = 1041) ' the language of Excel's menus
    ' MacroOptions refuses to work while no workbook is visible, as when Excel is starting.
    Application.ScreenUpdating = False
    ThisWorkbook.IsAddin = False
${calls}
    ThisWorkbook.IsAddin = True
    ThisWorkbook.Saved = True
    Application.ScreenUpdating = True
End Sub

Private Sub Describe(ByVal functionName As String, ByVal summary As String, ByVal argumentHelp As Variant)
    Application.MacroOptions Macro:="'" & ThisWorkbook.Name & "'!" & functionName, Description:=summary, Category:="xlcalc", ArgumentDescriptions:=argumentHelp
End Sub

Private Function Words(ByVal inEnglish As String, ByVal inJapanese As String) As String
    If japanese Then Words = inJapanese Else Words = inEnglish
End Function

' Four hexadecimal digits a character: VBA source keeps only what its code page has.
Public Function FromHex(ByVal digits As String) As String
    Dim i As Long, decoded As String
    For i = 1 To Len(digits) Step 4
        decoded = decoded & ChrW(CLng("&H" & Mid(digits, i, 2)) * 256 + CLng("&H" & Mid(digits, i + 2, 2)))
    Next i
    FromHex = decoded
End Function
${descriptions}
