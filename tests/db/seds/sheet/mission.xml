<?xml version="1.0" encoding="UTF-8"?>
<DesignParameters>
  <Package name="MISSION">
    <Define name="SLOTS" value="${HALF} * 2" shortDescription="Slots in a report"/>
    <Define name="HALF" value="1 + 0x1"/>
    <Define name="WORD" value="016"/>
    <Define name="ID_BITS" value="16"/>
    <Define name="GAIN" value="1 / 8"/>
    <Define name="SPARE" value="1"/>
    <Define name="SPARE" value="2"/>
  </Package>
</DesignParameters>
