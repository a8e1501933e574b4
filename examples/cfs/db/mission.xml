<?xml version="1.0" encoding="UTF-8"?>
<DesignParameters>
  <Package name="MISSION" shortDescription="What the mission chooses for its applications">
    <Define name="HEATER_APID" value="0x90"/>
    <Define name="HEATER_ZONES" value="2" shortDescription="The number of heated zones"/>
    <Define name="TELECOMMAND_BASE_TOPICID" value="1"/>
    <Define name="TELEMETRY_BASE_TOPICID" value="257"/>
    <Define name="HEATER_CMD_TOPICID" value="${TELECOMMAND_BASE_TOPICID} + ${HEATER_APID}"/>
    <Define name="HEATER_HK_TLM_TOPICID" value="${TELEMETRY_BASE_TOPICID} + ${HEATER_APID}"/>
    <Define name="WHEEL_CMD_TOPICID" value="${TELECOMMAND_BASE_TOPICID} + 0x91"/>
    <Define name="WHEEL_HK_TLM_TOPICID" value="${TELEMETRY_BASE_TOPICID} + 0x91"/>
  </Package>
</DesignParameters>
