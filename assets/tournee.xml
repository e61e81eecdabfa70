<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-tournee-scenario">
    <comment>Tournée scenario</comment>
    <sub-class-of type="text/plain"/>
    <icon name="tournee"/>
    <!-- There is no glob: a desktop believes a lone glob without reading the file, and other programs use .ron too. -->
    <magic priority="80">
      <match type="string" offset="0" value="// A Tourn\303\251e scenario."/>
    </magic>
  </mime-type>
</mime-info>
