<SpaceSystem name="Rover" xmlns="http://www.omg.org/spec/XTCE/20180204">
  <TelemetryMetaData>
    <ParameterTypeSet>
      <IntegerParameterType name="Byte"><IntegerDataEncoding sizeInBits="8"/></IntegerParameterType>
      <EnumeratedParameterType name="Mode">
        <IntegerDataEncoding sizeInBits="4"/>
        <EnumerationList><Enumeration value="0" label="PARKED"/><Enumeration value="1" label="DRIVING"/></EnumerationList>
      </EnumeratedParameterType>
      <FloatParameterType name="Volts">
        <UnitSet><Unit>V</Unit></UnitSet>
        <IntegerDataEncoding sizeInBits="12">
          <DefaultCalibrator><PolynomialCalibrator><Term coefficient="0.125" exponent="1"/></PolynomialCalibrator></DefaultCalibrator>
        </IntegerDataEncoding>
      </FloatParameterType>
    </ParameterTypeSet>
    <ParameterSet>
      <Parameter name="KIND" parameterTypeRef="Byte"/>
      <Parameter name="MODE" parameterTypeRef="Mode"/>
      <Parameter name="BUS_VOLTAGE" parameterTypeRef="Volts"/>
    </ParameterSet>
    <ContainerSet>
      <SequenceContainer name="Telemetry" abstract="true">
        <EntryList><ParameterRefEntry parameterRef="KIND"/></EntryList>
      </SequenceContainer>
      <SequenceContainer name="Housekeeping">
        <EntryList><ParameterRefEntry parameterRef="MODE"/><ParameterRefEntry parameterRef="BUS_VOLTAGE"/></EntryList>
        <BaseContainer containerRef="Telemetry">
          <RestrictionCriteria><Comparison parameterRef="KIND" value="7"/></RestrictionCriteria>
        </BaseContainer>
      </SequenceContainer>
    </ContainerSet>
  </TelemetryMetaData>
</SpaceSystem>
