<!-- Decimals that binary floats miss. -->
<SpaceSystem name="Decimals">
  <TelemetryMetaData>
    <ParameterTypeSet>
      <FloatParameterType name="TenthsType">
        <IntegerDataEncoding sizeInBits="8">
          <DefaultCalibrator><PolynomialCalibrator><Term coefficient="0.1" exponent="1"/></PolynomialCalibrator></DefaultCalibrator>
        </IntegerDataEncoding>
        <ValidRange minInclusive="0.3" maxInclusive="0.7"/>
        <DefaultAlarm><StaticAlarmRanges><WarningRange minInclusive="0.3" maxInclusive="0.7"/></StaticAlarmRanges></DefaultAlarm>
      </FloatParameterType>
      <FloatParameterType name="OpenType">
        <IntegerDataEncoding sizeInBits="8">
          <DefaultCalibrator><PolynomialCalibrator><Term coefficient="0.1" exponent="1"/></PolynomialCalibrator></DefaultCalibrator>
        </IntegerDataEncoding>
        <ValidRange minExclusive="0.3" maxExclusive="0.7"/>
        <DefaultAlarm><ChangeAlarmRanges changeType="changePerSample"><WarningRange maxInclusive="0.3"/></ChangeAlarmRanges></DefaultAlarm>
      </FloatParameterType>
      <FloatParameterType name="DownType">
        <IntegerDataEncoding sizeInBits="8">
          <DefaultCalibrator>
            <PolynomialCalibrator><Term coefficient="1" exponent="0"/><Term coefficient="-0.1" exponent="1"/></PolynomialCalibrator>
          </DefaultCalibrator>
        </IntegerDataEncoding>
        <ValidRange minInclusive="0.3" maxInclusive="0.7"/>
      </FloatParameterType>
      <FloatParameterType name="CurveType">
        <IntegerDataEncoding sizeInBits="8" encoding="twosComplement">
          <DefaultCalibrator><PolynomialCalibrator><Term coefficient="0.01" exponent="2"/></PolynomialCalibrator></DefaultCalibrator>
        </IntegerDataEncoding>
        <ValidRange minInclusive="0.09" maxInclusive="0.49"/>
      </FloatParameterType>
      <FloatParameterType name="TableType">
        <IntegerDataEncoding sizeInBits="8">
          <DefaultCalibrator>
            <SplineCalibrator order="1">
              <SplinePoint raw="0" calibrated="0"/>
              <SplinePoint raw="3" calibrated="0.3"/>
              <SplinePoint raw="12" calibrated="1.2"/>
            </SplineCalibrator>
          </DefaultCalibrator>
        </IntegerDataEncoding>
        <ValidRange minExclusive="0.1" maxInclusive="0.7"/>
      </FloatParameterType>
      <FloatParameterType name="FormulaType">
        <IntegerDataEncoding sizeInBits="8">
          <DefaultCalibrator>
            <MathOperationCalibrator>
              <ThisParameterOperand/>
              <ThisParameterOperand/>
              <Operator>*</Operator>
              <ValueOperand>0.01</ValueOperand>
              <Operator>*</Operator>
            </MathOperationCalibrator>
          </DefaultCalibrator>
        </IntegerDataEncoding>
        <ValidRange minInclusive="0.09" maxInclusive="0.49"/>
      </FloatParameterType>
      <FloatParameterType name="RangedType">
        <IntegerDataEncoding sizeInBits="8">
          <ContextCalibratorList>
            <ContextCalibrator>
              <ContextMatch><Comparison parameterRef="Ranged" comparisonOperator="&gt;" value="99" useCalibratedValue="false"/></ContextMatch>
              <Calibrator><PolynomialCalibrator><Term coefficient="0.003" exponent="1"/></PolynomialCalibrator></Calibrator>
            </ContextCalibrator>
          </ContextCalibratorList>
          <DefaultCalibrator><PolynomialCalibrator><Term coefficient="0.1" exponent="1"/></PolynomialCalibrator></DefaultCalibrator>
        </IntegerDataEncoding>
        <ValidRange minInclusive="0.3" maxInclusive="0.7"/>
      </FloatParameterType>
      <FloatParameterType name="SingleType">
        <FloatDataEncoding sizeInBits="32">
          <DefaultCalibrator><PolynomialCalibrator><Term coefficient="0.1" exponent="1"/></PolynomialCalibrator></DefaultCalibrator>
        </FloatDataEncoding>
        <ValidRange minInclusive="0.3" maxInclusive="0.7"/>
      </FloatParameterType>
      <FloatParameterType name="HalfType"><FloatDataEncoding sizeInBits="16"/><ValidRange maxInclusive="0.3"/></FloatParameterType>
      <FloatParameterType name="StampType">
        <IntegerDataEncoding sizeInBits="64">
          <DefaultCalibrator><PolynomialCalibrator><Term coefficient="1e-9" exponent="1"/></PolynomialCalibrator></DefaultCalibrator>
        </IntegerDataEncoding>
        <ValidRange maxInclusive="1700000000"/>
      </FloatParameterType>
      <IntegerParameterType name="HugeType">
        <IntegerDataEncoding sizeInBits="64"/>
        <ValidRange maxInclusive="9007199254740993.0"/>
      </IntegerParameterType>
      <IntegerParameterType name="ExtraType"><IntegerDataEncoding sizeInBits="8"/></IntegerParameterType>
    </ParameterTypeSet>
    <ParameterSet>
      <Parameter name="Tenths" parameterTypeRef="TenthsType"/>
      <Parameter name="Open" parameterTypeRef="OpenType"/>
      <Parameter name="Down" parameterTypeRef="DownType"/>
      <Parameter name="Curve" parameterTypeRef="CurveType"/>
      <Parameter name="Table" parameterTypeRef="TableType"/>
      <Parameter name="Formula" parameterTypeRef="FormulaType"/>
      <Parameter name="Ranged" parameterTypeRef="RangedType"/>
      <Parameter name="Single" parameterTypeRef="SingleType"/>
      <Parameter name="Half" parameterTypeRef="HalfType"/>
      <Parameter name="Stamp" parameterTypeRef="StampType"/>
      <Parameter name="Huge" parameterTypeRef="HugeType"/>
      <Parameter name="Extra" parameterTypeRef="ExtraType"/>
    </ParameterSet>
    <ContainerSet>
      <SequenceContainer name="Ranges">
        <EntryList>
          <ParameterRefEntry parameterRef="Tenths"/>
          <ParameterRefEntry parameterRef="Open"/>
          <ParameterRefEntry parameterRef="Down"/>
          <ParameterRefEntry parameterRef="Curve"/>
          <ParameterRefEntry parameterRef="Table"/>
          <ParameterRefEntry parameterRef="Formula"/>
          <ParameterRefEntry parameterRef="Ranged"/>
          <ParameterRefEntry parameterRef="Single"/>
          <ParameterRefEntry parameterRef="Half"/>
          <ParameterRefEntry parameterRef="Stamp"/>
          <ParameterRefEntry parameterRef="Huge"/>
        </EntryList>
      </SequenceContainer>
      <SequenceContainer name="Report">
        <EntryList>
          <ParameterRefEntry parameterRef="Tenths"/>
          <ParameterRefEntry parameterRef="Curve"/>
          <ParameterRefEntry parameterRef="Stamp"/>
          <ParameterRefEntry parameterRef="Extra">
            <IncludeCondition><Comparison parameterRef="Tenths" comparisonOperator="&gt;" value="0.7"/></IncludeCondition>
          </ParameterRefEntry>
        </EntryList>
      </SequenceContainer>
      <SequenceContainer name="Third">
        <EntryList/>
        <BaseContainer containerRef="Report">
          <RestrictionCriteria><Comparison parameterRef="Tenths" value="0.3"/></RestrictionCriteria>
        </BaseContainer>
      </SequenceContainer>
      <SequenceContainer name="Fifth">
        <EntryList/>
        <BaseContainer containerRef="Report">
          <RestrictionCriteria><Comparison parameterRef="Tenths" value="0.5"/></RestrictionCriteria>
        </BaseContainer>
      </SequenceContainer>
      <SequenceContainer name="Bent">
        <EntryList/>
        <BaseContainer containerRef="Report">
          <RestrictionCriteria><Comparison parameterRef="Curve" value="0.49"/></RestrictionCriteria>
        </BaseContainer>
      </SequenceContainer>
      <SequenceContainer name="Instant">
        <EntryList/>
        <BaseContainer containerRef="Report">
          <RestrictionCriteria><Comparison parameterRef="Stamp" value="1700000000.000000001"/></RestrictionCriteria>
        </BaseContainer>
      </SequenceContainer>
    </ContainerSet>
  </TelemetryMetaData>
  <CommandMetaData>
    <ArgumentTypeSet>
      <FloatArgumentType name="AmpsType" initialValue="0.7">
        <IntegerDataEncoding sizeInBits="8">
          <DefaultCalibrator><PolynomialCalibrator><Term coefficient="0.1" exponent="1"/></PolynomialCalibrator></DefaultCalibrator>
        </IntegerDataEncoding>
        <ValidRangeSet><ValidRange minInclusive="0.3" maxInclusive="0.7"/></ValidRangeSet>
      </FloatArgumentType>
      <FloatArgumentType name="GainType">
        <FloatDataEncoding sizeInBits="32"/>
        <ValidRangeSet><ValidRange maxInclusive="0.1"/></ValidRangeSet>
      </FloatArgumentType>
      <RelativeTimeArgumentType name="WaitType">
        <Encoding units="nanoseconds"><IntegerDataEncoding sizeInBits="32"/></Encoding>
      </RelativeTimeArgumentType>
      <AbsoluteTimeArgumentType name="WhenType">
        <Encoding scale="1e-9"><IntegerDataEncoding sizeInBits="64"/></Encoding>
        <ReferenceTime><Epoch>UNIX</Epoch></ReferenceTime>
      </AbsoluteTimeArgumentType>
    </ArgumentTypeSet>
    <MetaCommandSet>
      <MetaCommand name="Order">
        <ArgumentList>
          <Argument name="Amps" argumentTypeRef="AmpsType"/>
          <Argument name="Gain" argumentTypeRef="GainType"/>
          <Argument name="Wait" argumentTypeRef="WaitType"/>
          <Argument name="When" argumentTypeRef="WhenType"/>
        </ArgumentList>
        <CommandContainer name="OrderBits">
          <EntryList>
            <ArgumentRefEntry argumentRef="Amps"/>
            <ArgumentRefEntry argumentRef="Gain"/>
            <ArgumentRefEntry argumentRef="Wait"/>
            <ArgumentRefEntry argumentRef="When"/>
          </EntryList>
        </CommandContainer>
      </MetaCommand>
      <MetaCommand name="Fixed">
        <BaseMetaCommand metaCommandRef="Order">
          <ArgumentAssignmentList>
            <ArgumentAssignment argumentName="Amps" argumentValue="0.3"/>
            <ArgumentAssignment argumentName="Gain" argumentValue="0.1"/>
            <ArgumentAssignment argumentName="Wait" argumentValue="PT0.25S"/>
            <ArgumentAssignment argumentName="When" argumentValue="2023-11-14T22:13:20.000000001Z"/>
          </ArgumentAssignmentList>
        </BaseMetaCommand>
      </MetaCommand>
    </MetaCommandSet>
  </CommandMetaData>
</SpaceSystem>
