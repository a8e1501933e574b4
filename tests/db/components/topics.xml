<?xml version="1.0" encoding="UTF-8"?>
<DataSheet xmlns="http://www.ccsds.org/schema/sois/seds">
  <Device name="Fixture"/>
  <Package name="SB">
    <DataTypeSet>
      <IntegerDataType name="U8"><IntegerDataEncoding sizeInBits="8" encoding="unsigned"/></IntegerDataType>
      <IntegerDataType name="U16"><IntegerDataEncoding sizeInBits="16" encoding="unsigned"/></IntegerDataType>
      <ContainerDataType name="Command">
        <EntryList><Entry name="Topic" type="U8"/><Entry name="Code" type="U8"/></EntryList>
      </ContainerDataType>
      <ContainerDataType name="Report"><EntryList><Entry name="Topic" type="U8"/></EntryList></ContainerDataType>
    </DataTypeSet>
    <DeclaredInterfaceSet>
      <Interface name="Telecommand" level="functional">
        <GenericTypeSet><GenericType name="TelecommandDataType" baseType="Command"/></GenericTypeSet>
        <ParameterSet><Parameter name="TopicId" type="U16" mode="sync"/></ParameterSet>
        <CommandSet>
          <Command name="indication" mode="async"><Argument name="data" type="TelecommandDataType" mode="out"/></Command>
        </CommandSet>
      </Interface>
      <Interface name="Telemetry" level="functional">
        <GenericTypeSet><GenericType name="TelemetryDataType" baseType="Report"/></GenericTypeSet>
        <ParameterSet><Parameter name="TopicId" type="U16" mode="sync"/></ParameterSet>
        <CommandSet>
          <Command name="indication" mode="async"><Argument name="data" type="TelemetryDataType" mode="in"/></Command>
        </CommandSet>
      </Interface>
    </DeclaredInterfaceSet>
  </Package>
  <Package name="FAN">
    <DataTypeSet>
      <ContainerDataType name="Base" baseType="SB/Command"/>
      <ContainerDataType name="Stop" baseType="Base">
        <ConstraintSet><ValueConstraint entry="Code" value="0"/></ConstraintSet>
      </ContainerDataType>
      <ContainerDataType name="Run" baseType="Base">
        <ConstraintSet><ValueConstraint entry="Code" value="1"/></ConstraintSet>
        <EntryList><Entry name="Speed" type="SB/U8"/></EntryList>
      </ContainerDataType>
      <ContainerDataType name="Status" baseType="SB/Report">
        <EntryList><Entry name="Speed" type="SB/U16"/></EntryList>
      </ContainerDataType>
    </DataTypeSet>
    <ComponentSet>
      <Component name="Application">
        <RequiredInterfaceSet>
          <Interface name="CMD" type="SB/Telecommand">
            <GenericTypeMapSet><GenericTypeMap name="TelecommandDataType" type="Base"/></GenericTypeMapSet>
          </Interface>
          <Interface name="WAKE" type="SB/Telecommand">
            <GenericTypeMapSet><GenericTypeMap name="TelecommandDataType" type="SB/Command"/></GenericTypeMapSet>
          </Interface>
          <Interface name="HK" type="SB/Telemetry">
            <GenericTypeMapSet><GenericTypeMap name="TelemetryDataType" type="Status"/></GenericTypeMapSet>
          </Interface>
        </RequiredInterfaceSet>
        <Implementation>
          <VariableSet>
            <Variable name="CmdTopicId" type="SB/U16" initialValue="1" readOnly="true"/>
            <Variable name="WakeTopicId" type="SB/U16" initialValue="2" readOnly="true"/>
            <Variable name="HkTopicId" type="SB/U16" initialValue="0x40 + 1" readOnly="true"/>
          </VariableSet>
          <ParameterMapSet>
            <ParameterMap interface="CMD" parameter="TopicId" variableRef="CmdTopicId"/>
            <ParameterMap interface="WAKE" parameter="TopicId" variableRef="WakeTopicId"/>
            <ParameterMap interface="HK" parameter="TopicId" variableRef="HkTopicId"/>
          </ParameterMapSet>
        </Implementation>
      </Component>
    </ComponentSet>
  </Package>
  <Package name="ARCHIVE">
    <DataTypeSet>
      <ContainerDataType name="Entries" baseType="SB/Report">
        <EntryList>
          <Entry name="Count" type="SB/U8"/>
          <ListEntry name="Codes" type="SB/U8" listLengthField="Count"/>
        </EntryList>
      </ContainerDataType>
    </DataTypeSet>
    <ComponentSet>
      <Component name="Application">
        <RequiredInterfaceSet>
          <Interface name="HK" type="SB/Telemetry">
            <GenericTypeMapSet><GenericTypeMap name="TelemetryDataType" type="Entries"/></GenericTypeMapSet>
          </Interface>
          <Interface name="FAN_HEADER" type="SB/Telemetry">
            <GenericTypeMapSet><GenericTypeMap name="TelemetryDataType" type="SB/Report"/></GenericTypeMapSet>
          </Interface>
          <Interface name="FAN_STATUS" type="SB/Telemetry">
            <GenericTypeMapSet><GenericTypeMap name="TelemetryDataType" type="FAN/Status"/></GenericTypeMapSet>
          </Interface>
        </RequiredInterfaceSet>
        <Implementation>
          <VariableSet>
            <Variable name="HkTopicId" type="SB/U16" initialValue="66" readOnly="true"/>
            <Variable name="FanHeaderTopicId" type="SB/U16" initialValue="65" readOnly="true"/>
            <Variable name="FanStatusTopicId" type="SB/U16" initialValue="65" readOnly="true"/>
          </VariableSet>
          <ParameterMapSet>
            <ParameterMap interface="HK" parameter="TopicId" variableRef="HkTopicId"/>
            <ParameterMap interface="FAN_HEADER" parameter="TopicId" variableRef="FanHeaderTopicId"/>
            <ParameterMap interface="FAN_STATUS" parameter="TopicId" variableRef="FanStatusTopicId"/>
          </ParameterMapSet>
        </Implementation>
      </Component>
    </ComponentSet>
  </Package>
</DataSheet>
