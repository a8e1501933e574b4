<?xml version="1.0" encoding="UTF-8"?>
<!-- Values of every sort and in every place, for the context to hold. -->
<SpaceSystem name="Store" xmlns="http://www.omg.org/spec/XTCE/20250214">
  <TelemetryMetaData>
    <ParameterTypeSet>
      <IntegerParameterType name="U8"><IntegerDataEncoding sizeInBits="8"/></IntegerParameterType>
      <IntegerParameterType name="U64"><IntegerDataEncoding sizeInBits="64"/></IntegerParameterType>
      <StringParameterType name="Name">
        <StringDataEncoding>
          <Variable maxSizeInBits="4000">
            <DynamicValue><ParameterInstanceRef parameterRef="LENGTH"/><LinearAdjustment slope="16"/></DynamicValue>
          </Variable>
        </StringDataEncoding>
      </StringParameterType>
      <BinaryParameterType name="Key"><BinaryDataEncoding><SizeInBits><FixedValue>16</FixedValue></SizeInBits></BinaryDataEncoding></BinaryParameterType>
      <IntegerParameterType name="Spelled"><StringDataEncoding><SizeInBits><Fixed><FixedValue>16</FixedValue></Fixed></SizeInBits></StringDataEncoding></IntegerParameterType>
      <FloatParameterType name="Temp">
        <IntegerDataEncoding sizeInBits="8">
          <ContextCalibratorList>
            <ContextCalibrator>
              <ContextMatch><Comparison parameterRef="GAIN" value="2"/></ContextMatch>
              <Calibrator><PolynomialCalibrator><Term coefficient="2" exponent="1"/></PolynomialCalibrator></Calibrator>
            </ContextCalibrator>
          </ContextCalibratorList>
        </IntegerDataEncoding>
        <DefaultAlarm><StaticAlarmRanges><WarningRange maxInclusive="30"/></StaticAlarmRanges></DefaultAlarm>
      </FloatParameterType>
      <IntegerParameterType name="Cell">
        <IntegerDataEncoding sizeInBits="8"/>
        <DefaultAlarm>
          <CustomAlarm>
            <InputAlgorithm name="IsEven">
              <InputSet><InputParameterInstanceRef parameterRef="CELL_31"/></InputSet>
            </InputAlgorithm>
          </CustomAlarm>
        </DefaultAlarm>
      </IntegerParameterType>
    </ParameterTypeSet>
    <ParameterSet>
      <Parameter name="LENGTH" parameterTypeRef="U8"/>
      <Parameter name="NAME" parameterTypeRef="Name"/>
      <Parameter name="KEY" parameterTypeRef="Key"/>
      <Parameter name="BIG" parameterTypeRef="U64"/>
      <Parameter name="SPELLED" parameterTypeRef="Spelled"/>
      <Parameter name="TEMP" parameterTypeRef="Temp"/>
      <Parameter name="GAIN" parameterTypeRef="U8"/>
      <Parameter name="WIDE" parameterTypeRef="U8"/>
      <Parameter name="EXTRA" parameterTypeRef="U8"/>
      <Parameter name="CELL_0" parameterTypeRef="U8"/>
      <Parameter name="CELL_1" parameterTypeRef="U8"/>
      <Parameter name="CELL_2" parameterTypeRef="U8"/>
      <Parameter name="CELL_3" parameterTypeRef="U8"/>
      <Parameter name="CELL_4" parameterTypeRef="U8"/>
      <Parameter name="CELL_5" parameterTypeRef="U8"/>
      <Parameter name="CELL_6" parameterTypeRef="U8"/>
      <Parameter name="CELL_7" parameterTypeRef="U8"/>
      <Parameter name="CELL_8" parameterTypeRef="U8"/>
      <Parameter name="CELL_9" parameterTypeRef="U8"/>
      <Parameter name="CELL_10" parameterTypeRef="U8"/>
      <Parameter name="CELL_11" parameterTypeRef="U8"/>
      <Parameter name="CELL_12" parameterTypeRef="U8"/>
      <Parameter name="CELL_13" parameterTypeRef="U8"/>
      <Parameter name="CELL_14" parameterTypeRef="U8"/>
      <Parameter name="CELL_15" parameterTypeRef="U8"/>
      <Parameter name="CELL_16" parameterTypeRef="U8"/>
      <Parameter name="CELL_17" parameterTypeRef="U8"/>
      <Parameter name="CELL_18" parameterTypeRef="U8"/>
      <Parameter name="CELL_19" parameterTypeRef="U8"/>
      <Parameter name="CELL_20" parameterTypeRef="U8"/>
      <Parameter name="CELL_21" parameterTypeRef="U8"/>
      <Parameter name="CELL_22" parameterTypeRef="U8"/>
      <Parameter name="CELL_23" parameterTypeRef="U8"/>
      <Parameter name="CELL_24" parameterTypeRef="U8"/>
      <Parameter name="CELL_25" parameterTypeRef="U8"/>
      <Parameter name="CELL_26" parameterTypeRef="U8"/>
      <Parameter name="CELL_27" parameterTypeRef="U8"/>
      <Parameter name="CELL_28" parameterTypeRef="U8"/>
      <Parameter name="CELL_29" parameterTypeRef="U8"/>
      <Parameter name="CELL_30" parameterTypeRef="U8"/>
      <Parameter name="CELL_31" parameterTypeRef="Cell"/>
      <Parameter name="LIMIT" parameterTypeRef="U8" initialValue="3">
        <ParameterProperties dataSource="constant"/>
      </Parameter>
    </ParameterSet>
    <ContainerSet>
      <SequenceContainer name="Mixed">
        <EntryList>
          <ParameterRefEntry parameterRef="LENGTH"/>
          <ParameterRefEntry parameterRef="NAME"/>
          <ParameterRefEntry parameterRef="KEY"/>
          <ParameterRefEntry parameterRef="BIG"/>
          <ParameterRefEntry parameterRef="SPELLED"/>
        </EntryList>
      </SequenceContainer>
      <SequenceContainer name="Setup">
        <EntryList><ParameterRefEntry parameterRef="GAIN"/><ParameterRefEntry parameterRef="WIDE"/></EntryList>
      </SequenceContainer>
      <SequenceContainer name="Sample">
        <EntryList>
          <ParameterRefEntry parameterRef="TEMP"><RepeatEntry><Count><FixedValue>2</FixedValue></Count></RepeatEntry></ParameterRefEntry>
          <ParameterRefEntry parameterRef="EXTRA"><IncludeCondition><Comparison parameterRef="WIDE" value="1"/></IncludeCondition></ParameterRefEntry>
        </EntryList>
      </SequenceContainer>
      <SequenceContainer name="Cells">
        <EntryList>
          <ParameterRefEntry parameterRef="CELL_0"/>
          <ParameterRefEntry parameterRef="CELL_1"/>
          <ParameterRefEntry parameterRef="CELL_2"/>
          <ParameterRefEntry parameterRef="CELL_3"/>
          <ParameterRefEntry parameterRef="CELL_4"/>
          <ParameterRefEntry parameterRef="CELL_5"/>
          <ParameterRefEntry parameterRef="CELL_6"/>
          <ParameterRefEntry parameterRef="CELL_7"/>
          <ParameterRefEntry parameterRef="CELL_8"/>
          <ParameterRefEntry parameterRef="CELL_9"/>
          <ParameterRefEntry parameterRef="CELL_10"/>
          <ParameterRefEntry parameterRef="CELL_11"/>
          <ParameterRefEntry parameterRef="CELL_12"/>
          <ParameterRefEntry parameterRef="CELL_13"/>
          <ParameterRefEntry parameterRef="CELL_14"/>
          <ParameterRefEntry parameterRef="CELL_15"/>
          <ParameterRefEntry parameterRef="CELL_16"/>
          <ParameterRefEntry parameterRef="CELL_17"/>
          <ParameterRefEntry parameterRef="CELL_18"/>
          <ParameterRefEntry parameterRef="CELL_19"/>
          <ParameterRefEntry parameterRef="CELL_20"/>
          <ParameterRefEntry parameterRef="CELL_21"/>
          <ParameterRefEntry parameterRef="CELL_22"/>
          <ParameterRefEntry parameterRef="CELL_23"/>
          <ParameterRefEntry parameterRef="CELL_24"/>
          <ParameterRefEntry parameterRef="CELL_25"/>
          <ParameterRefEntry parameterRef="CELL_26"/>
          <ParameterRefEntry parameterRef="CELL_27"/>
          <ParameterRefEntry parameterRef="CELL_28"/>
          <ParameterRefEntry parameterRef="CELL_29"/>
          <ParameterRefEntry parameterRef="CELL_30"/>
          <ParameterRefEntry parameterRef="CELL_31"/>
        </EntryList>
      </SequenceContainer>
    </ContainerSet>
    <AlgorithmSet>
      <CustomAlgorithm name="Everything">
        <InputSet>
          <InputParameterInstanceRef parameterRef="EXTRA"/>
          <InputParameterInstanceRef parameterRef="CELL_7"/>
          <InputParameterInstanceRef parameterRef="NAME"/>
          <InputParameterInstanceRef parameterRef="KEY"/>
          <InputParameterInstanceRef parameterRef="SPELLED"/>
          <InputParameterInstanceRef parameterRef="TEMP"/>
          <InputParameterInstanceRef parameterRef="LIMIT"/>
          <InputParameterInstanceRef parameterRef="LENGTH"/>
        </InputSet>
      </CustomAlgorithm>
    </AlgorithmSet>
  </TelemetryMetaData>
  <CommandMetaData>
    <MetaCommandSet>
      <MetaCommand name="Plain" abstract="true">
        <ArgumentList><Argument name="OPCODE" argumentTypeRef="U8"/></ArgumentList>
        <CommandContainer name="Plain"><EntryList><ArgumentRefEntry argumentRef="OPCODE"/></EntryList></CommandContainer>
      </MetaCommand>
      <MetaCommand name="Greet">
        <BaseMetaCommand metaCommandRef="Plain">
          <ArgumentAssignmentList><ArgumentAssignment argumentName="OPCODE" argumentValue="1"/></ArgumentAssignmentList>
        </BaseMetaCommand>
        <TransmissionConstraintList>
          <TransmissionConstraint>
            <ComparisonList>
              <Comparison parameterRef="NAME" value="ab"/>
              <Comparison parameterRef="KEY" value="BEEF"/>
              <Comparison parameterRef="BIG" value="18446744073709551614" comparisonOperator="&gt;"/>
              <Comparison parameterRef="TEMP" value="20" comparisonOperator="&gt;="/>
              <Comparison parameterRef="SPELLED" value="12"/>
              <Comparison parameterRef="LIMIT" value="3"/>
            </ComparisonList>
          </TransmissionConstraint>
        </TransmissionConstraintList>
      </MetaCommand>
      <MetaCommand name="Custom">
        <BaseMetaCommand metaCommandRef="Plain">
          <ArgumentAssignmentList><ArgumentAssignment argumentName="OPCODE" argumentValue="2"/></ArgumentAssignmentList>
        </BaseMetaCommand>
        <TransmissionConstraintList>
          <TransmissionConstraint>
            <CustomAlgorithm name="IsEven">
              <InputSet><InputParameterInstanceRef parameterRef="GAIN"/></InputSet>
            </CustomAlgorithm>
          </TransmissionConstraint>
        </TransmissionConstraintList>
        <VerifierSet>
          <CompleteVerifier>
            <BooleanExpression>
              <Condition>
                <ParameterInstanceRef parameterRef="GAIN"/>
                <ComparisonOperator>!=</ComparisonOperator>
                <ParameterInstanceRef parameterRef="GAIN" instance="-1"/>
              </Condition>
            </BooleanExpression>
            <CheckWindowAlgorithms>
              <StartCheck name="First"><InputSet><InputParameterInstanceRef parameterRef="LIMIT"/></InputSet></StartCheck>
              <StopTime name="Sum">
                <InputSet>
                  <InputParameterInstanceRef parameterRef="LIMIT"/>
                  <InputParameterInstanceRef parameterRef="LIMIT"/>
                </InputSet>
              </StopTime>
            </CheckWindowAlgorithms>
          </CompleteVerifier>
        </VerifierSet>
      </MetaCommand>
    </MetaCommandSet>
  </CommandMetaData>
</SpaceSystem>
