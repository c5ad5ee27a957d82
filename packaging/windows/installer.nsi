; A per-user installer: it needs no administrator.
; installer.py defines PROGRAM, VERSION, ICON, OUTPUT, PACKER and KIBIBYTES.
Target amd64-unicode
ManifestDPIAware true
RequestExecutionLevel user
SetCompressor ${PACKER}

!include LogicLib.nsh
!include MUI2.nsh

!define UNINSTALL_KEY "Software\Microsoft\Windows\CurrentVersion\Uninstall\FiSATpy"
!define FILE_TYPE "FiSATpy.Project"
!define OLDEST_BUILD 17763 ; Windows 10, version 1809: Qt runs on nothing older

Name "FiSATpy ${VERSION}"
OutFile "${OUTPUT}"
InstallDir "$LOCALAPPDATA\Programs\FiSATpy"
InstallDirRegKey HKCU "${UNINSTALL_KEY}" InstallLocation
AllowSkipFiles off

!define MUI_ICON "${ICON}"
!define MUI_UNICON "${ICON}"
!define MUI_FINISHPAGE_RUN "$INSTDIR\fisatpy-gui.exe"
!insertmacro MUI_PAGE_WELCOME
!insertmacro MUI_PAGE_INSTFILES
!insertmacro MUI_PAGE_FINISH
!insertmacro MUI_UNPAGE_CONFIRM
!insertmacro MUI_UNPAGE_INSTFILES
!insertmacro MUI_LANGUAGE English
!insertmacro MUI_LANGUAGE PortugueseBR

LangString StillOpen ${LANG_ENGLISH} "FiSATpy is open. Save your work and close it, then try again."
LangString StillOpen ${LANG_PORTUGUESEBR} "O FiSATpy está aberto. Salve seu trabalho, feche-o e tente novamente."
LangString TooOld ${LANG_ENGLISH} "FiSATpy needs Windows 11, or Windows 10 from version 1809 on."
LangString TooOld ${LANG_PORTUGUESEBR} "O FiSATpy precisa do Windows 11, ou do Windows 10 a partir da versão 1809."
LangString Project ${LANG_ENGLISH} "FiSATpy project"
LangString Project ${LANG_PORTUGUESEBR} "Projeto do FiSATpy"

; Windows locks a running program, so replacing or removing it would stop halfway.
!macro WaitUntilClosed NAME
  ${DoWhile} ${FileExists} "$INSTDIR\${NAME}"
    ClearErrors
    FileOpen $0 "$INSTDIR\${NAME}" a
    ${IfNot} ${Errors}
      FileClose $0
      ${Break}
    ${EndIf}
    ${If} ${Cmd} `MessageBox MB_RETRYCANCEL|MB_ICONEXCLAMATION "$(StillOpen)" /SD IDCANCEL IDCANCEL`
      Abort
    ${EndIf}
  ${Loop}
!macroend

; By name, so that a project which someone saved beside the program survives.
!macro RemoveProgram
  !insertmacro WaitUntilClosed fisatpy-gui.exe
  !insertmacro WaitUntilClosed fisatpy.exe
  ${If} ${FileExists} "$INSTDIR\_internal\fisatpy_resources\*.*"
    RMDir /r "$INSTDIR\_internal"
    RMDir /r "$INSTDIR\licences"
  ${EndIf}
  Delete "$INSTDIR\fisatpy-gui.exe"
  Delete "$INSTDIR\fisatpy.exe"
!macroend

!macro AnnounceFileTypes
  System::Call "shell32::SHChangeNotify(i 0x08000000, i 0, p 0, p 0)"
!macroend

Function .onInit
  ReadRegStr $0 HKLM "Software\Microsoft\Windows NT\CurrentVersion" CurrentBuildNumber
  ${If} $0 < ${OLDEST_BUILD}
    MessageBox MB_OK|MB_ICONSTOP "$(TooOld)" /SD IDOK
    Abort
  ${EndIf}
FunctionEnd

Section
  !insertmacro RemoveProgram
  SetOutPath "$INSTDIR"
  File /r "${PROGRAM}\*"
  WriteUninstaller "$INSTDIR\uninstall.exe"

  SetOutPath "$DOCUMENTS" ; the shortcut's working folder
  CreateShortcut "$SMPROGRAMS\FiSATpy.lnk" "$INSTDIR\fisatpy-gui.exe"

  WriteRegStr HKCU "Software\Classes\.fisat" "" "${FILE_TYPE}"
  WriteRegStr HKCU "Software\Classes\${FILE_TYPE}" "" "$(Project)"
  WriteRegStr HKCU "Software\Classes\${FILE_TYPE}\DefaultIcon" "" '"$INSTDIR\fisatpy-gui.exe",0'
  WriteRegStr HKCU "Software\Classes\${FILE_TYPE}\shell\open\command" "" '"$INSTDIR\fisatpy-gui.exe" "%1"'
  !insertmacro AnnounceFileTypes

  WriteRegStr HKCU "${UNINSTALL_KEY}" DisplayName "FiSATpy"
  WriteRegStr HKCU "${UNINSTALL_KEY}" DisplayVersion "${VERSION}"
  WriteRegStr HKCU "${UNINSTALL_KEY}" DisplayIcon "$INSTDIR\fisatpy-gui.exe"
  WriteRegStr HKCU "${UNINSTALL_KEY}" Publisher "The FiSATpy authors"
  WriteRegStr HKCU "${UNINSTALL_KEY}" InstallLocation "$INSTDIR"
  WriteRegStr HKCU "${UNINSTALL_KEY}" UninstallString '"$INSTDIR\uninstall.exe"'
  WriteRegStr HKCU "${UNINSTALL_KEY}" QuietUninstallString '"$INSTDIR\uninstall.exe" /S'
  WriteRegDWORD HKCU "${UNINSTALL_KEY}" EstimatedSize ${KIBIBYTES}
  WriteRegDWORD HKCU "${UNINSTALL_KEY}" NoModify 1
  WriteRegDWORD HKCU "${UNINSTALL_KEY}" NoRepair 1
SectionEnd

Section Uninstall
  !insertmacro RemoveProgram
  Delete "$INSTDIR\uninstall.exe"
  RMDir "$INSTDIR"
  Delete "$SMPROGRAMS\FiSATpy.lnk"

  ReadRegStr $0 HKCU "Software\Classes\.fisat" ""
  ${If} $0 == "${FILE_TYPE}"
    DeleteRegKey HKCU "Software\Classes\.fisat"
  ${EndIf}
  DeleteRegKey HKCU "Software\Classes\${FILE_TYPE}"
  DeleteRegKey HKCU "${UNINSTALL_KEY}"
  !insertmacro AnnounceFileTypes
SectionEnd
