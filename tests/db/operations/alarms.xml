<?xml version="1.0" encoding="UTF-8"?>
<!-- Every kind of alarm, validity and number formats. -->
<SpaceSystem name="Rig" xmlns="http://www.omg.org/spec/XTCE/20250214">
  <TelemetryMetaData>
    <ParameterTypeSet>
      <IntegerParameterType name="U8"><IntegerDataEncoding sizeInBits="8"/></IntegerParameterType>
      <EnumeratedParameterType name="Mode">
        <IntegerDataEncoding sizeInBits="8"/>
        <EnumerationList>
          <Enumeration value="0" label="IDLE"/>
          <Enumeration value="1" label="RUN"/>
          <Enumeration value="2" label="TEST"/>
        </EnumerationList>
      </EnumeratedParameterType>
      <BooleanParameterType name="Flag"><IntegerDataEncoding sizeInBits="8"/></BooleanParameterType>
      <FloatParameterType name="Volts">
        <IntegerDataEncoding sizeInBits="8">
          <DefaultCalibrator>
            <PolynomialCalibrator><Term coefficient="0.5" exponent="1"/></PolynomialCalibrator>
          </DefaultCalibrator>
        </IntegerDataEncoding>
        <UnitSet><Unit>V</Unit></UnitSet>
        <DefaultAlarm>
          <StaticAlarmRanges>
            <WatchRange minInclusive="20" maxInclusive="30"/>
            <WarningRange minExclusive="18" maxExclusive="32"/>
            <DistressRange minInclusive="16"/>
            <CriticalRange maxInclusive="36"/>
            <SevereRange minInclusive="10" maxInclusive="40"/>
          </StaticAlarmRanges>
        </DefaultAlarm>
      </FloatParameterType>
      <IntegerParameterType name="Rpm">
        <IntegerDataEncoding sizeInBits="16" encoding="twosComplement"/>
        <DefaultAlarm>
          <StaticAlarmRanges rangeForm="inside">
            <WarningRange minInclusive="100" maxExclusive="200"/>
            <CriticalRange minExclusive="140" maxInclusive="160"/>
          </StaticAlarmRanges>
        </DefaultAlarm>
      </IntegerParameterType>
      <IntegerParameterType name="Pole">
        <IntegerDataEncoding sizeInBits="16" encoding="twosComplement"/>
        <DefaultAlarm>
          <AlarmMultiRanges>
            <Range minInclusive="10" maxInclusive="20" rangeForm="inside" level="watch"/>
            <Range minInclusive="15" maxInclusive="17" rangeForm="inside" level="distress"/>
            <Range minInclusive="0" maxInclusive="100" level="critical"/>
          </AlarmMultiRanges>
        </DefaultAlarm>
      </IntegerParameterType>
      <FloatParameterType name="Tenth">
        <FloatDataEncoding sizeInBits="32"/>
        <DefaultAlarm><StaticAlarmRanges><WarningRange maxInclusive="0.1"/></StaticAlarmRanges></DefaultAlarm>
      </FloatParameterType>
      <EnumeratedParameterType name="Health">
        <IntegerDataEncoding sizeInBits="8"/>
        <EnumerationList>
          <Enumeration value="0" label="OK"/>
          <Enumeration value="1" label="SLOW"/>
          <Enumeration value="2" label="DEAD"/>
        </EnumerationList>
        <DefaultAlarm>
          <EnumerationAlarmList>
            <EnumerationAlarm enumerationLabel="SLOW" alarmLevel="watch"/>
            <EnumerationAlarm enumerationLabel="DEAD" alarmLevel="severe"/>
          </EnumerationAlarmList>
        </DefaultAlarm>
      </EnumeratedParameterType>
      <EnumeratedParameterType name="Lock">
        <IntegerDataEncoding sizeInBits="8"/>
        <EnumerationList>
          <Enumeration value="0" label="LOST"/>
          <Enumeration value="1" label="SEARCH"/>
          <Enumeration value="2" label="LOCKED"/>
        </EnumerationList>
        <DefaultAlarm defaultAlarmLevel="distress">
          <EnumerationAlarmList><EnumerationAlarm enumerationLabel="LOCKED" alarmLevel="normal"/></EnumerationAlarmList>
        </DefaultAlarm>
      </EnumeratedParameterType>
      <StringParameterType name="Log">
        <StringDataEncoding><SizeInBits><Fixed><FixedValue>96</FixedValue></Fixed><TerminationChar>00</TerminationChar></SizeInBits></StringDataEncoding>
        <DefaultAlarm defaultAlarmLevel="watch">
          <StringAlarmList>
            <StringAlarm matchPattern="^OK$|" alarmLevel="normal"/>
            <StringAlarm matchPattern="E\d{2,3}(: .*)?" alarmLevel="warning"/>
            <StringAlarm matchPattern="E.*" alarmLevel="critical"/>
            <StringAlarm matchPattern="(ab|c)+[^x-z\s]" alarmLevel="severe"/>
          </StringAlarmList>
        </DefaultAlarm>
      </StringParameterType>
      <BooleanParameterType name="Door" zeroStringValue="SHUT" oneStringValue="OPEN">
        <IntegerDataEncoding sizeInBits="8"/>
        <DefaultAlarm>
          <AlarmConditions>
            <WarningAlarm><Comparison parameterRef="DOOR" value="OPEN"/></WarningAlarm>
            <CriticalAlarm>
              <ComparisonList>
                <Comparison parameterRef="DOOR" value="OPEN"/>
                <Comparison parameterRef="MODE" value="RUN"/>
              </ComparisonList>
            </CriticalAlarm>
          </AlarmConditions>
        </DefaultAlarm>
      </BooleanParameterType>
      <IntegerParameterType name="Load">
        <IntegerDataEncoding sizeInBits="8"/>
        <DefaultAlarm><StaticAlarmRanges><WarningRange maxInclusive="10"/></StaticAlarmRanges></DefaultAlarm>
        <ContextAlarmList>
          <ContextAlarm><ContextMatch><Comparison parameterRef="MODE" value="TEST"/></ContextMatch></ContextAlarm>
          <ContextAlarm>
            <StaticAlarmRanges><WarningRange maxInclusive="50"/></StaticAlarmRanges>
            <ContextMatch><Comparison parameterRef="MODE" value="IDLE" comparisonOperator="!="/></ContextMatch>
          </ContextAlarm>
          <ContextAlarm>
            <StaticAlarmRanges><WarningRange maxInclusive="1"/></StaticAlarmRanges>
            <ContextMatch><Comparison parameterRef="MODE" value="RUN"/></ContextMatch>
          </ContextAlarm>
        </ContextAlarmList>
      </IntegerParameterType>
      <IntegerParameterType name="Heir" baseType="Load"></IntegerParameterType>
      <IntegerParameterType name="Muted">
        <IntegerDataEncoding sizeInBits="8"/>
        <DefaultAlarm disabled="true">
          <StaticAlarmRanges><WarningRange maxInclusive="1"/></StaticAlarmRanges>
        </DefaultAlarm>
      </IntegerParameterType>
      <IntegerParameterType name="Noisy">
        <IntegerDataEncoding sizeInBits="8"/>
        <DefaultAlarm minViolations="3" minConformance="2">
          <StaticAlarmRanges><WarningRange maxInclusive="10"/><CriticalRange maxInclusive="20"/></StaticAlarmRanges>
        </DefaultAlarm>
      </IntegerParameterType>
      <IntegerParameterType name="Even">
        <IntegerDataEncoding sizeInBits="8"/>
        <DefaultAlarm minViolations="2">
          <StaticAlarmRanges><WarningRange maxInclusive="10"/></StaticAlarmRanges>
        </DefaultAlarm>
      </IntegerParameterType>
      <IntegerParameterType name="Delta">
        <IntegerDataEncoding sizeInBits="8"/>
        <DefaultAlarm>
          <ChangeAlarmRanges changeType="changePerSample">
            <WarningRange maxInclusive="5"/>
            <CriticalRange maxInclusive="10"/>
          </ChangeAlarmRanges>
        </DefaultAlarm>
      </IntegerParameterType>
      <IntegerParameterType name="Drift">
        <IntegerDataEncoding sizeInBits="8"/>
        <DefaultAlarm>
          <ChangeAlarmRanges changeType="changePerSample" spanOfInterestInSamples="3">
            <WarningRange minInclusive="-1" maxInclusive="2"/>
          </ChangeAlarmRanges>
        </DefaultAlarm>
      </IntegerParameterType>
      <IntegerParameterType name="Rate">
        <IntegerDataEncoding sizeInBits="8"/>
        <DefaultAlarm>
          <ChangeAlarmRanges changeBasis="percentageChange" spanOfInterestInSeconds="2">
            <WarningRange maxInclusive="10"/>
          </ChangeAlarmRanges>
        </DefaultAlarm>
      </IntegerParameterType>
      <RelativeTimeParameterType name="Age">
        <Encoding units="seconds"><IntegerDataEncoding sizeInBits="8"/></Encoding>
        <DefaultAlarm>
          <StaticAlarmRanges timeUnits="minutes"><WarningRange maxInclusive="2"/></StaticAlarmRanges>
        </DefaultAlarm>
      </RelativeTimeParameterType>
      <AggregateParameterType name="Wheel">
        <MemberList><Member name="id" typeRef="U8"/><Member name="speed" typeRef="Rpm"/></MemberList>
      </AggregateParameterType>
      <ArrayParameterType name="Wheels" arrayTypeRef="Wheel">
        <DimensionList>
          <Dimension>
            <StartingIndex><FixedValue>0</FixedValue></StartingIndex>
            <EndingIndex><FixedValue>1</FixedValue></EndingIndex>
          </Dimension>
        </DimensionList>
      </ArrayParameterType>
      <FloatParameterType name="Money">
        <ToString>
          <NumberFormat minimumFractionDigits="2" maximumFractionDigits="2" showThousandsGrouping="true" negativePrefix="(" negativeSuffix=")"/>
        </ToString>
      </FloatParameterType>
      <FloatParameterType name="Padded">
        <ToString>
          <NumberFormat minimumIntegerDigits="3" maximumIntegerDigits="4" maximumFractionDigits="1" positivePrefix="+" positiveSuffix=" m"/>
        </ToString>
      </FloatParameterType>
      <FloatParameterType name="Scientific">
        <ToString><NumberFormat notation="scientific" maximumFractionDigits="2"/></ToString>
      </FloatParameterType>
      <FloatParameterType name="Engineering">
        <ToString><NumberFormat notation="engineering"/></ToString>
      </FloatParameterType>
      <IntegerParameterType name="Register">
        <IntegerDataEncoding sizeInBits="8"/>
        <ToString><NumberFormat numberBase="Hexadecimal" minimumIntegerDigits="4" positivePrefix="0x"/></ToString>
      </IntegerParameterType>
      <IntegerParameterType name="Gear">
        <IntegerDataEncoding sizeInBits="8"/>
        <ToString>
          <ValueEnumeration value="0" label="neutral"/>
          <RangeEnumeration minInclusive="1" maxExclusive="4" label="low"/>
        </ToString>
      </IntegerParameterType>
    </ParameterTypeSet>
    <ParameterSet>
      <Parameter name="ID" parameterTypeRef="U8"/>
      <Parameter name="MODE" parameterTypeRef="Mode"/>
      <Parameter name="POWERED" parameterTypeRef="Flag"/>
      <Parameter name="VOLTS" parameterTypeRef="Volts"/>
      <Parameter name="RPM" parameterTypeRef="Rpm"/>
      <Parameter name="POLE" parameterTypeRef="Pole"/>
      <Parameter name="TENTH" parameterTypeRef="Tenth"/>
      <Parameter name="HEALTH" parameterTypeRef="Health"/>
      <Parameter name="LOCK" parameterTypeRef="Lock"/>
      <Parameter name="LOG" parameterTypeRef="Log"/>
      <Parameter name="DOOR" parameterTypeRef="Door"/>
      <Parameter name="LOAD" parameterTypeRef="Load"/>
      <Parameter name="HEIR" parameterTypeRef="Heir"/>
      <Parameter name="MUTED" parameterTypeRef="Muted"/>
      <Parameter name="NOISY" parameterTypeRef="Noisy"/>
      <Parameter name="EVEN" parameterTypeRef="Even"/>
      <Parameter name="DELTA" parameterTypeRef="Delta"/>
      <Parameter name="DRIFT" parameterTypeRef="Drift"/>
      <Parameter name="RATE" parameterTypeRef="Rate"/>
      <Parameter name="AGE" parameterTypeRef="Age"/>
      <Parameter name="SPARE" parameterTypeRef="Wheel"/>
      <Parameter name="WHEELS" parameterTypeRef="Wheels"/>
      <Parameter name="MONEY" parameterTypeRef="Money"/>
      <Parameter name="PADDED" parameterTypeRef="Padded"/>
      <Parameter name="SCIENTIFIC" parameterTypeRef="Scientific"/>
      <Parameter name="ENGINEERING" parameterTypeRef="Engineering"/>
      <Parameter name="REGISTER" parameterTypeRef="Register"/>
      <Parameter name="GEAR" parameterTypeRef="Gear"/>
      <Parameter name="SENSOR" parameterTypeRef="Volts">
        <ParameterProperties>
          <ValidityCondition><Comparison parameterRef="POWERED" value="true"/></ValidityCondition>
        </ParameterProperties>
      </Parameter>
    </ParameterSet>
    <ContainerSet>
      <SequenceContainer name="Packet" abstract="true">
        <EntryList><ParameterRefEntry parameterRef="ID"/></EntryList>
      </SequenceContainer>
      <SequenceContainer name="State">
        <EntryList><ParameterRefEntry parameterRef="MODE"/><ParameterRefEntry parameterRef="POWERED"/></EntryList>
        <BaseContainer containerRef="Packet"><RestrictionCriteria><Comparison parameterRef="ID" value="1"/></RestrictionCriteria></BaseContainer>
      </SequenceContainer>
      <SequenceContainer name="Power">
        <EntryList>
          <ParameterRefEntry parameterRef="VOLTS"/>
          <ParameterRefEntry parameterRef="SENSOR"/>
          <ParameterRefEntry parameterRef="REGISTER"/>
        </EntryList>
        <BaseContainer containerRef="Packet"><RestrictionCriteria><Comparison parameterRef="ID" value="2"/></RestrictionCriteria></BaseContainer>
      </SequenceContainer>
      <SequenceContainer name="Words">
        <EntryList>
          <ParameterRefEntry parameterRef="HEALTH"/>
          <ParameterRefEntry parameterRef="LOG"/>
          <ParameterRefEntry parameterRef="DOOR"/>
        </EntryList>
        <BaseContainer containerRef="Packet"><RestrictionCriteria><Comparison parameterRef="ID" value="3"/></RestrictionCriteria></BaseContainer>
      </SequenceContainer>
      <SequenceContainer name="Trend">
        <EntryList>
          <ParameterRefEntry parameterRef="NOISY"/>
          <ParameterRefEntry parameterRef="EVEN"/>
          <ParameterRefEntry parameterRef="DELTA"/>
          <ParameterRefEntry parameterRef="DRIFT"/>
          <ParameterRefEntry parameterRef="RATE"/>
        </EntryList>
        <BaseContainer containerRef="Packet"><RestrictionCriteria><Comparison parameterRef="ID" value="4"/></RestrictionCriteria></BaseContainer>
      </SequenceContainer>
      <SequenceContainer name="Spare">
        <EntryList><ParameterRefEntry parameterRef="SPARE"/></EntryList>
      </SequenceContainer>
      <SequenceContainer name="Drive">
        <EntryList><ContainerRefEntry containerRef="Spare"/><ParameterRefEntry parameterRef="WHEELS"/></EntryList>
        <BaseContainer containerRef="Packet"><RestrictionCriteria><Comparison parameterRef="ID" value="5"/></RestrictionCriteria></BaseContainer>
      </SequenceContainer>
    </ContainerSet>
  </TelemetryMetaData>
</SpaceSystem>
