<?xml version="1.0" encoding="UTF-8"?>
<PackageFile xmlns="http://www.ccsds.org/schema/sois/seds">
  <Package name="HEATER" shortDescription="An application that keeps zones warm">
    <DataTypeSet>
      <SubRangeDataType name="Zone" baseType="MSG/uint8">
        <Range><MinMaxRange min="0" max="${MISSION/HEATER_ZONES} - 1" rangeType="inclusiveMinInclusiveMax"/></Range>
      </SubRangeDataType>

      <ContainerDataType name="ZoneState">
        <EntryList>
          <Entry name="Target" type="MSG/uint16" unit="degC">
            <PolynomialCalibrator>
              <Term coefficient="-50" exponent="0"/>
              <Term coefficient="0.125" exponent="1"/>
            </PolynomialCalibrator>
          </Entry>
        </EntryList>
      </ContainerDataType>
      <ArrayDataType name="Zones" dataTypeRef="ZoneState">
        <DimensionList><Dimension indexTypeRef="Zone"/></DimensionList>
      </ArrayDataType>

      <ContainerDataType name="Command" baseType="MSG/Command" abstract="true">
        <ConstraintSet><ValueConstraint entry="Apid" value="${MISSION/HEATER_APID}"/></ConstraintSet>
      </ContainerDataType>
      <ContainerDataType name="NoopCmd" baseType="Command" shortDescription="Only counts as a command">
        <ConstraintSet><ValueConstraint entry="FunctionCode" value="0"/></ConstraintSet>
      </ContainerDataType>
      <ContainerDataType name="SetTargetCmd" baseType="Command" shortDescription="Sets one zone's temperature">
        <ConstraintSet><ValueConstraint entry="FunctionCode" value="2"/></ConstraintSet>
        <EntryList>
          <Entry name="Zone" type="Zone"/>
          <PaddingEntry sizeInBits="8"/>
          <Entry name="State" type="ZoneState"/>
        </EntryList>
      </ContainerDataType>

      <ContainerDataType name="HousekeepingTlm" baseType="MSG/Telemetry">
        <ConstraintSet><ValueConstraint entry="Apid" value="${MISSION/HEATER_APID}"/></ConstraintSet>
        <EntryList>
          <Entry name="Accepted" type="MSG/uint8" shortDescription="Commands carried out"/>
          <Entry name="Rejected" type="MSG/uint8" shortDescription="Commands refused"/>
          <Entry name="Zones" type="Zones"/>
        </EntryList>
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
            <Variable name="CmdTopicId" type="MSG/uint16" initialValue="${MISSION/HEATER_CMD_TOPICID}" readOnly="true"/>
            <Variable name="HkTlmTopicId" type="MSG/uint16" initialValue="${MISSION/HEATER_HK_TLM_TOPICID}" readOnly="true"/>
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
