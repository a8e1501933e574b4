<?xml version="1.0" encoding="UTF-8"?>
<PackageFile xmlns="http://www.ccsds.org/schema/sois/seds">
  <Package name="CFE_MISSION">
    <Define name="DATA_BYTE_ORDER" value="littleEndian"/>
    <Define name="GLOBAL_CMD_BASE_TOPICID" value="1"/>
    <Define name="GLOBAL_TLM_BASE_TOPICID" value="5"/>
    <Define name="TELECOMMAND_BASE_TOPICID" value="9"/>
    <Define name="TELEMETRY_BASE_TOPICID" value="265"/>
    <Define name="TELEMETRY_MAX_TOPICID" value="521"/>
  </Package>
  <Package name="CFE_HDR" shortDescription="Headers with the sizes and the names that cFS gives them">
    <DataTypeSet>
      <IntegerDataType name="u2"><IntegerDataEncoding sizeInBits="2" encoding="unsigned"/></IntegerDataType>
      <IntegerDataType name="u3"><IntegerDataEncoding sizeInBits="3" encoding="unsigned"/></IntegerDataType>
      <IntegerDataType name="u11"><IntegerDataEncoding sizeInBits="11" encoding="unsigned"/></IntegerDataType>
      <IntegerDataType name="u14"><IntegerDataEncoding sizeInBits="14" encoding="unsigned"/></IntegerDataType>
      <IntegerDataType name="u8"><IntegerDataEncoding sizeInBits="8" encoding="unsigned" byteOrder="${CFE_MISSION/DATA_BYTE_ORDER}"/></IntegerDataType>
      <IntegerDataType name="u16"><IntegerDataEncoding sizeInBits="16" encoding="unsigned" byteOrder="${CFE_MISSION/DATA_BYTE_ORDER}"/></IntegerDataType>
      <IntegerDataType name="u32"><IntegerDataEncoding sizeInBits="32" encoding="unsigned" byteOrder="${CFE_MISSION/DATA_BYTE_ORDER}"/></IntegerDataType>
      <IntegerDataType name="u64"><IntegerDataEncoding sizeInBits="64" encoding="unsigned" byteOrder="${CFE_MISSION/DATA_BYTE_ORDER}"/></IntegerDataType>
      <IntegerDataType name="Length"><IntegerDataEncoding sizeInBits="16" encoding="unsigned" byteOrder="bigEndian"/></IntegerDataType>
      <ContainerDataType name="Primary">
        <EntryList>
          <FixedValueEntry name="Version" type="u3" fixedValue="0"/>
          <Entry name="Kind" type="u2"/>
          <Entry name="Apid" type="u11"/>
          <Entry name="Flags" type="u2"/>
          <Entry name="Count" type="u14"/>
          <LengthEntry name="Length" type="Length">
            <PolynomialCalibrator>
              <Term coefficient="7" exponent="0"/>
              <Term coefficient="1" exponent="1"/>
            </PolynomialCalibrator>
          </LengthEntry>
        </EntryList>
      </ContainerDataType>
      <ContainerDataType name="Message">
        <EntryList><Entry name="Primary" type="Primary"/></EntryList>
      </ContainerDataType>
      <ContainerDataType name="CommandHeader" baseType="Message">
        <ConstraintSet><ValueConstraint entry="Primary.Kind" value="3"/></ConstraintSet>
        <EntryList>
          <Entry name="Code" type="u8"/>
          <ErrorControlEntry name="Checksum" type="u8" errorControlType="CHECKSUM_LONGITUDINAL"/>
        </EntryList>
      </ContainerDataType>
      <ContainerDataType name="TelemetryHeader" baseType="Message">
        <ConstraintSet><ValueConstraint entry="Primary.Kind" value="1"/></ConstraintSet>
        <EntryList><Entry name="Seconds" type="u32"/><Entry name="Subseconds" type="u16"/></EntryList>
      </ContainerDataType>
    </DataTypeSet>
  </Package>
  <Package name="PROBE" shortDescription="A device, which is no part of cFS">
    <DataTypeSet>
      <IntegerDataType name="U8"><IntegerDataEncoding sizeInBits="8" encoding="unsigned"/></IntegerDataType>
      <IntegerDataType name="U16"><IntegerDataEncoding sizeInBits="16" encoding="unsigned"/></IntegerDataType>
      <ContainerDataType name="Reading">
        <EntryList><Entry name="Tag" type="U8"/><Entry name="Value" type="U16"/></EntryList>
      </ContainerDataType>
    </DataTypeSet>
  </Package>
  <Package name="OVEN" shortDescription="An application of cFS">
    <DataTypeSet>
      <IntegerDataType name="Mode"><IntegerDataEncoding sizeInBits="16" encoding="unsigned"/></IntegerDataType>
      <IntegerDataType name="Port"><IntegerDataEncoding sizeInBits="16" encoding="unsigned" byteOrder="bigEndian"/></IntegerDataType>
      <ContainerDataType name="Zone">
        <EntryList>
          <Entry name="Energy" type="CFE_HDR/u32"/>
          <Entry name="On" type="CFE_HDR/u8"/>
        </EntryList>
      </ContainerDataType>
      <ContainerDataType name="Command" baseType="CFE_HDR/CommandHeader"/>
      <ContainerDataType name="Noop" baseType="Command">
        <ConstraintSet><ValueConstraint entry="Code" value="0"/></ConstraintSet>
      </ContainerDataType>
      <ContainerDataType name="Set" baseType="Command">
        <ConstraintSet><ValueConstraint entry="Code" value="2"/></ConstraintSet>
        <EntryList><Entry name="Mode" type="Mode"/><Entry name="Level" type="CFE_HDR/u8"/></EntryList>
      </ContainerDataType>
      <ContainerDataType name="Status">
        <EntryList>
          <Entry name="Errors" type="CFE_HDR/u8"/>
          <Entry name="Mode" type="Mode"/>
          <Entry name="Port" type="Port"/>
          <Entry name="Uptime" type="CFE_HDR/u64"/>
          <Entry name="Zones" type="Zone">
            <ArrayDimensions><Dimension size="2"/></ArrayDimensions>
          </Entry>
          <Entry name="Last" type="CFE_HDR/u8"/>
        </EntryList>
      </ContainerDataType>
      <ContainerDataType name="Housekeeping" baseType="CFE_HDR/TelemetryHeader">
        <EntryList><Entry name="Payload" type="Status"/></EntryList>
      </ContainerDataType>
      <ContainerDataType name="Event" baseType="CFE_HDR/TelemetryHeader"/>
    </DataTypeSet>
    <DeclaredInterfaceSet>
      <Interface name="Bus">
        <GenericTypeSet><GenericType name="Data" baseType="CFE_HDR/Message"/></GenericTypeSet>
        <ParameterSet><Parameter name="TopicId" type="CFE_HDR/u16"/></ParameterSet>
        <CommandSet>
          <Command name="indication" mode="async"><Argument name="data" type="Data"/></Command>
        </CommandSet>
      </Interface>
    </DeclaredInterfaceSet>
    <ComponentSet>
      <Component name="Application">
        <RequiredInterfaceSet>
          <Interface name="CMD" type="Bus">
            <GenericTypeMapSet><GenericTypeMap name="Data" type="Command"/></GenericTypeMapSet>
          </Interface>
          <Interface name="HK" type="Bus">
            <GenericTypeMapSet><GenericTypeMap name="Data" type="Housekeeping"/></GenericTypeMapSet>
          </Interface>
          <Interface name="TICK" type="Bus">
            <GenericTypeMapSet>
              <GenericTypeMap name="Data" type="CFE_HDR/CommandHeader"/>
            </GenericTypeMapSet>
          </Interface>
          <Interface name="EVENT" type="Bus">
            <GenericTypeMapSet><GenericTypeMap name="Data" type="Event"/></GenericTypeMapSet>
          </Interface>
        </RequiredInterfaceSet>
        <Implementation>
          <VariableSet>
            <Variable name="CMD" type="CFE_HDR/u16" readOnly="true" initialValue="${TELECOMMAND_BASE_TOPICID} + 6"/>
            <Variable name="HK" type="CFE_HDR/u16" readOnly="true" initialValue="${TELEMETRY_BASE_TOPICID} + 0"/>
            <Variable name="TICK" type="CFE_HDR/u16" readOnly="true" initialValue="${GLOBAL_CMD_BASE_TOPICID} + 2"/>
            <Variable name="EVENT" type="CFE_HDR/u16" readOnly="true" initialValue="${TELEMETRY_BASE_TOPICID} + 0x61"/>
          </VariableSet>
          <ParameterMapSet>
            <ParameterMap interface="CMD" parameter="TopicId" variableRef="CMD"/>
            <ParameterMap interface="HK" parameter="TopicId" variableRef="HK"/>
            <ParameterMap interface="TICK" parameter="TopicId" variableRef="TICK"/>
            <ParameterMap interface="EVENT" parameter="TopicId" variableRef="EVENT"/>
          </ParameterMapSet>
        </Implementation>
      </Component>
    </ComponentSet>
  </Package>
</PackageFile>
