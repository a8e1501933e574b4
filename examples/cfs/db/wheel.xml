<?xml version="1.0" encoding="UTF-8"?>
<PackageFile xmlns="http://www.ccsds.org/schema/sois/seds">
  <Package name="WHEEL" shortDescription="An application that, like real ones, leaves its APID to the mission">
    <DataTypeSet>
      <ContainerDataType name="Command" baseType="MSG/Command" abstract="true"/>
      <ContainerDataType name="StopCmd" baseType="Command">
        <ConstraintSet><ValueConstraint entry="FunctionCode" value="0"/></ConstraintSet>
      </ContainerDataType>
      <ContainerDataType name="SpinCmd" baseType="Command">
        <ConstraintSet><ValueConstraint entry="FunctionCode" value="2"/></ConstraintSet>
        <EntryList><Entry name="Speed" type="MSG/uint16" unit="rpm"/></EntryList>
      </ContainerDataType>
      <ContainerDataType name="HousekeepingTlm" baseType="MSG/Telemetry">
        <EntryList><Entry name="Speed" type="MSG/uint16" unit="rpm"/></EntryList>
      </ContainerDataType>
    </DataTypeSet>
    <ComponentSet>
      <Component name="Application">
        <RequiredInterfaceSet>
          <Interface name="CMD" type="SB/Telecommand">
            <GenericTypeMapSet><GenericTypeMap name="TelecommandDataType" type="Command"/></GenericTypeMapSet>
          </Interface>
          <Interface name="HK_TLM" type="SB/Telemetry">
            <GenericTypeMapSet><GenericTypeMap name="TelemetryDataType" type="HousekeepingTlm"/></GenericTypeMapSet>
          </Interface>
        </RequiredInterfaceSet>
        <Implementation>
          <VariableSet>
            <Variable name="CmdTopicId" type="MSG/uint16" initialValue="${MISSION/WHEEL_CMD_TOPICID}" readOnly="true"/>
            <Variable name="HkTlmTopicId" type="MSG/uint16" initialValue="${MISSION/WHEEL_HK_TLM_TOPICID}" readOnly="true"/>
          </VariableSet>
          <ParameterMapSet>
            <ParameterMap interface="CMD" parameter="TopicId" variableRef="CmdTopicId"/>
            <ParameterMap interface="HK_TLM" parameter="TopicId" variableRef="HkTlmTopicId"/>
          </ParameterMapSet>
        </Implementation>
      </Component>
    </ComponentSet>
  </Package>
</PackageFile>
