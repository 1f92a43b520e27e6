<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-spdp">
    <comment>SPDP project</comment>
    <sub-class-of type="application/json"/>
    <icon name="spdp"/>
    <glob pattern="*.spdp"/>
  </mime-type>
</mime-info>
