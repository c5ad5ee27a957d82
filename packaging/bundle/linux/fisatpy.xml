<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-fisatpy-project">
    <comment>FiSATpy project</comment>
    <comment xml:lang="pt_BR">Projeto do FiSATpy</comment>
    <sub-class-of type="application/zip"/>
    <glob pattern="*.fisat"/>
  </mime-type>
</mime-info>
