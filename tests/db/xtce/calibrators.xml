<?xml version="1.0" encoding="UTF-8"?>
<!-- Calibrators of every kind, and the conditions that choose them. -->
<SpaceSystem name="Cal" xmlns="http://www.omg.org/spec/XTCE/20180204">
  <TelemetryMetaData>
    <ParameterTypeSet>
      <IntegerParameterType name="U8" signed="false"><IntegerDataEncoding sizeInBits="8"/></IntegerParameterType>
      <FloatParameterType name="TEMP_T">
        <UnitSet><Unit>degC</Unit></UnitSet>
        <IntegerDataEncoding sizeInBits="8">
          <DefaultCalibrator>
            <PolynomialCalibrator><Term coefficient="-40" exponent="0"/><Term coefficient="0.5" exponent="1"/></PolynomialCalibrator>
          </DefaultCalibrator>
        </IntegerDataEncoding>
        <ValidRange minInclusive="-20" maxExclusive="60"/>
      </FloatParameterType>
      <IntegerParameterType name="AREA_T">
        <IntegerDataEncoding sizeInBits="8">
          <DefaultCalibrator>
            <PolynomialCalibrator><Term coefficient="1" exponent="0"/><Term coefficient="2" exponent="2"/></PolynomialCalibrator>
          </DefaultCalibrator>
        </IntegerDataEncoding>
      </IntegerParameterType>
      <FloatParameterType name="STEP_T">
        <IntegerDataEncoding sizeInBits="8">
          <DefaultCalibrator>
            <SplineCalibrator order="0">
              <SplinePoint raw="10" calibrated="100"/>
              <SplinePoint raw="20" calibrated="200"/>
              <SplinePoint raw="40" calibrated="250"/>
            </SplineCalibrator>
          </DefaultCalibrator>
        </IntegerDataEncoding>
      </FloatParameterType>
      <FloatParameterType name="LINE_T">
        <IntegerDataEncoding sizeInBits="8">
          <DefaultCalibrator>
            <SplineCalibrator>
              <SplinePoint raw="10" calibrated="100"/>
              <SplinePoint raw="20" calibrated="200"/>
              <SplinePoint raw="40" calibrated="250"/>
            </SplineCalibrator>
          </DefaultCalibrator>
        </IntegerDataEncoding>
      </FloatParameterType>
      <FloatParameterType name="BEYOND_T">
        <IntegerDataEncoding sizeInBits="8">
          <DefaultCalibrator>
            <SplineCalibrator extrapolate="true">
              <SplinePoint raw="10" calibrated="100"/>
              <SplinePoint raw="20" calibrated="200"/>
              <SplinePoint raw="40" calibrated="250"/>
            </SplineCalibrator>
          </DefaultCalibrator>
        </IntegerDataEncoding>
      </FloatParameterType>
      <FloatParameterType name="RATIO_T">
        <IntegerDataEncoding sizeInBits="8">
          <DefaultCalibrator>
            <MathOperationCalibrator>
              <ThisParameterOperand/>
              <ParameterInstanceRefOperand parameterRef="GAIN"/>
              <Operator>/</Operator>
              <ValueOperand>1</ValueOperand>
              <Operator>-</Operator>
            </MathOperationCalibrator>
          </DefaultCalibrator>
        </IntegerDataEncoding>
      </FloatParameterType>
      <FloatParameterType name="AMPS_T">
        <IntegerDataEncoding sizeInBits="8">
          <DefaultCalibrator><PolynomialCalibrator><Term coefficient="1" exponent="1"/></PolynomialCalibrator></DefaultCalibrator>
          <ContextCalibratorList>
            <ContextCalibrator>
              <ContextMatch><Comparison parameterRef="GAIN" value="2"/></ContextMatch>
              <Calibrator><PolynomialCalibrator><Term coefficient="10" exponent="1"/></PolynomialCalibrator></Calibrator>
            </ContextCalibrator>
            <ContextCalibrator>
              <ContextMatch><Comparison parameterRef="GAIN" value="1" comparisonOperator="&gt;"/></ContextMatch>
              <Calibrator><PolynomialCalibrator><Term coefficient="100" exponent="1"/></PolynomialCalibrator></Calibrator>
            </ContextCalibrator>
          </ContextCalibratorList>
        </IntegerDataEncoding>
      </FloatParameterType>
      <FloatParameterType name="FAR_T">
        <IntegerDataEncoding sizeInBits="8">
          <DefaultCalibrator><PolynomialCalibrator><Term coefficient="1" exponent="1"/></PolynomialCalibrator></DefaultCalibrator>
          <ContextCalibratorList>
            <ContextCalibrator>
              <ContextMatch><Comparison parameterRef="RANGE" value="1"/></ContextMatch>
              <Calibrator><PolynomialCalibrator><Term coefficient="4" exponent="1"/></PolynomialCalibrator></Calibrator>
            </ContextCalibrator>
          </ContextCalibratorList>
        </IntegerDataEncoding>
      </FloatParameterType>
      <IntegerParameterType name="PAIRS_T">
        <IntegerDataEncoding sizeInBits="8">
          <DefaultCalibrator><PolynomialCalibrator><Term coefficient="2" exponent="1"/></PolynomialCalibrator></DefaultCalibrator>
        </IntegerDataEncoding>
      </IntegerParameterType>
    </ParameterTypeSet>
    <ParameterSet>
      <Parameter name="GAIN" parameterTypeRef="U8"/>
      <Parameter name="N" parameterTypeRef="U8"/>
      <Parameter name="RANGE" parameterTypeRef="U8"/>
      <Parameter name="TEMP" parameterTypeRef="TEMP_T"/>
      <Parameter name="AREA" parameterTypeRef="AREA_T"/>
      <Parameter name="STEP" parameterTypeRef="STEP_T"/>
      <Parameter name="LINE" parameterTypeRef="LINE_T"/>
      <Parameter name="BEYOND" parameterTypeRef="BEYOND_T"/>
      <Parameter name="RATIO" parameterTypeRef="RATIO_T"/>
      <Parameter name="AMPS" parameterTypeRef="AMPS_T"/>
      <Parameter name="FAR" parameterTypeRef="FAR_T"/>
      <Parameter name="PAIRS" parameterTypeRef="PAIRS_T"/>
    </ParameterSet>
    <ContainerSet>
      <SequenceContainer name="Polynomials">
        <EntryList><ParameterRefEntry parameterRef="TEMP"/><ParameterRefEntry parameterRef="AREA"/></EntryList>
      </SequenceContainer>
      <SequenceContainer name="Splines">
        <EntryList>
          <ParameterRefEntry parameterRef="STEP"/>
          <ParameterRefEntry parameterRef="LINE"/>
          <ParameterRefEntry parameterRef="BEYOND"/>
        </EntryList>
      </SequenceContainer>
      <SequenceContainer name="Gained">
        <EntryList>
          <ParameterRefEntry parameterRef="GAIN"/>
          <ParameterRefEntry parameterRef="RATIO"/>
          <ParameterRefEntry parameterRef="AMPS"/>
        </EntryList>
      </SequenceContainer>
      <SequenceContainer name="Outside"><EntryList><ParameterRefEntry parameterRef="FAR"/></EntryList></SequenceContainer>
      <SequenceContainer name="Series">
        <EntryList>
          <ParameterRefEntry parameterRef="GAIN"/>
          <ParameterRefEntry parameterRef="N"/>
          <ParameterRefEntry parameterRef="AMPS">
            <RepeatEntry><Count><DynamicValue><ParameterInstanceRef parameterRef="N"/></DynamicValue></Count></RepeatEntry>
          </ParameterRefEntry>
          <ParameterRefEntry parameterRef="TEMP"><RepeatEntry><Count><FixedValue>2</FixedValue></Count></RepeatEntry></ParameterRefEntry>
        </EntryList>
      </SequenceContainer>
      <SequenceContainer name="Reading"><EntryList><ParameterRefEntry parameterRef="AMPS"/></EntryList></SequenceContainer>
      <SequenceContainer name="Readings">
        <EntryList>
          <ParameterRefEntry parameterRef="GAIN"/>
          <ParameterRefEntry parameterRef="N"/>
          <ContainerRefEntry containerRef="Reading">
            <RepeatEntry><Count><DynamicValue><ParameterInstanceRef parameterRef="N"/></DynamicValue></Count></RepeatEntry>
          </ContainerRefEntry>
        </EntryList>
      </SequenceContainer>
      <SequenceContainer name="ByValue">
        <EntryList>
          <ParameterRefEntry parameterRef="PAIRS"/>
          <ParameterRefEntry parameterRef="N">
            <RepeatEntry><Count><DynamicValue><ParameterInstanceRef parameterRef="PAIRS"/></DynamicValue></Count></RepeatEntry>
          </ParameterRefEntry>
        </EntryList>
      </SequenceContainer>
      <SequenceContainer name="ByRaw">
        <EntryList>
          <ParameterRefEntry parameterRef="PAIRS"/>
          <ParameterRefEntry parameterRef="N">
            <RepeatEntry>
              <Count><DynamicValue><ParameterInstanceRef parameterRef="PAIRS" useCalibratedValue="false"/></DynamicValue></Count>
            </RepeatEntry>
          </ParameterRefEntry>
        </EntryList>
      </SequenceContainer>
    </ContainerSet>
  </TelemetryMetaData>
</SpaceSystem>
