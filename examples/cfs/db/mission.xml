<?xml version="1.0" encoding="UTF-8"?>
<DesignParameters>
  <Package name="MISSION" shortDescription="What the mission chooses for its applications">
    <Define name="HEATER_APID" value="0x90"/>
    <Define name="HEATER_ZONES" value="2" shortDescription="The number of heated zones"/>
  </Package>
</DesignParameters>
