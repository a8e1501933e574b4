<!-- Calibrators of each shape, for setters. -->
<SpaceSystem name="Setters">
  <TelemetryMetaData>
    <ParameterTypeSet>
      <IntegerParameterType name="ModeType"><IntegerDataEncoding sizeInBits="8"/></IntegerParameterType>
      <FloatParameterType name="LineType">
        <IntegerDataEncoding sizeInBits="8" encoding="twosComplement">
          <DefaultCalibrator>
            <PolynomialCalibrator><Term coefficient="-3" exponent="0"/><Term coefficient="0.1" exponent="1"/></PolynomialCalibrator>
          </DefaultCalibrator>
        </IntegerDataEncoding>
      </FloatParameterType>
      <FloatParameterType name="SquareType">
        <IntegerDataEncoding sizeInBits="8">
          <DefaultCalibrator><PolynomialCalibrator><Term coefficient="1" exponent="2"/></PolynomialCalibrator></DefaultCalibrator>
        </IntegerDataEncoding>
      </FloatParameterType>
      <FloatParameterType name="FallingType">
        <IntegerDataEncoding sizeInBits="8" encoding="twosComplement">
          <DefaultCalibrator>
            <PolynomialCalibrator>
              <Term coefficient="500" exponent="0"/>
              <Term coefficient="-1" exponent="1"/>
              <Term coefficient="-0.001" exponent="3"/>
            </PolynomialCalibrator>
          </DefaultCalibrator>
        </IntegerDataEncoding>
      </FloatParameterType>
      <FloatParameterType name="KnotsType">
        <IntegerDataEncoding sizeInBits="8">
          <DefaultCalibrator>
            <SplineCalibrator order="1">
              <SplinePoint raw="2.5" calibrated="0"/>
              <SplinePoint raw="10.5" calibrated="1"/>
              <SplinePoint raw="12" calibrated="90"/>
              <SplinePoint raw="200.25" calibrated="100"/>
            </SplineCalibrator>
          </DefaultCalibrator>
        </IntegerDataEncoding>
      </FloatParameterType>
      <FloatParameterType name="StepsType">
        <IntegerDataEncoding sizeInBits="8">
          <DefaultCalibrator>
            <SplineCalibrator order="0">
              <SplinePoint raw="0" calibrated="0"/>
              <SplinePoint raw="10.4" calibrated="5"/>
              <SplinePoint raw="20" calibrated="9"/>
              <SplinePoint raw="40" calibrated="30"/>
            </SplineCalibrator>
          </DefaultCalibrator>
        </IntegerDataEncoding>
      </FloatParameterType>
      <FloatParameterType name="OvershootType">
        <IntegerDataEncoding sizeInBits="8">
          <DefaultCalibrator>
            <SplineCalibrator order="3">
              <SplinePoint raw="0" calibrated="0"/>
              <SplinePoint raw="40" calibrated="1"/>
              <SplinePoint raw="50" calibrated="60"/>
              <SplinePoint raw="200" calibrated="61"/>
              <SplinePoint raw="255" calibrated="62"/>
            </SplineCalibrator>
          </DefaultCalibrator>
        </IntegerDataEncoding>
      </FloatParameterType>
      <FloatParameterType name="BeyondType">
        <IntegerDataEncoding sizeInBits="8">
          <DefaultCalibrator>
            <SplineCalibrator order="2" extrapolate="true">
              <SplinePoint raw="50" calibrated="0"/>
              <SplinePoint raw="100" calibrated="40"/>
              <SplinePoint raw="150" calibrated="50"/>
            </SplineCalibrator>
          </DefaultCalibrator>
        </IntegerDataEncoding>
      </FloatParameterType>
      <FloatParameterType name="PiecesType">
        <IntegerDataEncoding sizeInBits="8">
          <ContextCalibratorList>
            <ContextCalibrator>
              <ContextMatch><Comparison parameterRef="Pieces" comparisonOperator="&lt;" value="100" useCalibratedValue="false"/></ContextMatch>
              <Calibrator><PolynomialCalibrator><Term coefficient="0.5" exponent="1"/></PolynomialCalibrator></Calibrator>
            </ContextCalibrator>
            <ContextCalibrator>
              <ContextMatch><Comparison parameterRef="Pieces" comparisonOperator="&lt;=" value="149" useCalibratedValue="false"/></ContextMatch>
              <Calibrator>
                <PolynomialCalibrator><Term coefficient="-120" exponent="0"/><Term coefficient="2" exponent="1"/></PolynomialCalibrator>
              </Calibrator>
            </ContextCalibrator>
          </ContextCalibratorList>
          <DefaultCalibrator>
            <PolynomialCalibrator>
              <Term coefficient="1000" exponent="0"/>
              <Term coefficient="-8" exponent="1"/>
              <Term coefficient="0.03" exponent="2"/>
            </PolynomialCalibrator>
          </DefaultCalibrator>
        </IntegerDataEncoding>
      </FloatParameterType>
      <FloatParameterType name="GapsType">
        <IntegerDataEncoding sizeInBits="8">
          <ContextCalibratorList>
            <ContextCalibrator>
              <ContextMatch><Comparison parameterRef="Gaps" value="7" useCalibratedValue="false"/></ContextMatch>
              <Calibrator><PolynomialCalibrator><Term coefficient="-1" exponent="0"/></PolynomialCalibrator></Calibrator>
            </ContextCalibrator>
            <ContextCalibrator>
              <ContextMatch><Comparison parameterRef="Gaps" comparisonOperator="&gt;" value="199" useCalibratedValue="false"/></ContextMatch>
              <Calibrator><PolynomialCalibrator><Term coefficient="0.01" exponent="2"/></PolynomialCalibrator></Calibrator>
            </ContextCalibrator>
          </ContextCalibratorList>
        </IntegerDataEncoding>
      </FloatParameterType>
      <FloatParameterType name="ByModeType">
        <IntegerDataEncoding sizeInBits="8">
          <ContextCalibratorList>
            <ContextCalibrator>
              <ContextMatch><Comparison parameterRef="Mode" value="1"/></ContextMatch>
              <Calibrator><PolynomialCalibrator><Term coefficient="0.5" exponent="2"/></PolynomialCalibrator></Calibrator>
            </ContextCalibrator>
          </ContextCalibratorList>
          <DefaultCalibrator>
            <PolynomialCalibrator><Term coefficient="10" exponent="0"/><Term coefficient="-1" exponent="1"/></PolynomialCalibrator>
          </DefaultCalibrator>
        </IntegerDataEncoding>
      </FloatParameterType>
      <FloatParameterType name="CrossedType">
        <IntegerDataEncoding sizeInBits="8">
          <ContextCalibratorList>
            <ContextCalibrator>
              <ContextMatch>
                <BooleanExpression>
                  <Condition>
                    <ParameterInstanceRef parameterRef="Crossed" useCalibratedValue="false"/>
                    <ComparisonOperator>&lt;</ComparisonOperator>
                    <ParameterInstanceRef parameterRef="Mode"/>
                  </Condition>
                </BooleanExpression>
              </ContextMatch>
              <Calibrator><PolynomialCalibrator><Term coefficient="3" exponent="1"/></PolynomialCalibrator></Calibrator>
            </ContextCalibrator>
          </ContextCalibratorList>
          <DefaultCalibrator>
            <PolynomialCalibrator><Term coefficient="0.5" exponent="0"/><Term coefficient="-2" exponent="1"/></PolynomialCalibrator>
          </DefaultCalibrator>
        </IntegerDataEncoding>
      </FloatParameterType>
      <FloatParameterType name="RawRangeType">
        <IntegerDataEncoding sizeInBits="8">
          <DefaultCalibrator>
            <PolynomialCalibrator><Term coefficient="20" exponent="1"/><Term coefficient="-0.1" exponent="2"/></PolynomialCalibrator>
          </DefaultCalibrator>
        </IntegerDataEncoding>
        <ValidRange minInclusive="0" maxInclusive="90" validRangeAppliesToCalibrated="false"/>
      </FloatParameterType>
      <FloatParameterType name="ValueRangeType">
        <IntegerDataEncoding sizeInBits="8">
          <DefaultCalibrator>
            <PolynomialCalibrator><Term coefficient="20" exponent="1"/><Term coefficient="-0.1" exponent="2"/></PolynomialCalibrator>
          </DefaultCalibrator>
        </IntegerDataEncoding>
        <ValidRange minInclusive="-1500" maxInclusive="-100"/>
      </FloatParameterType>
      <FloatParameterType name="HalvesType">
        <FloatDataEncoding sizeInBits="32">
          <ContextCalibratorList>
            <ContextCalibrator>
              <ContextMatch><Comparison parameterRef="Halves" comparisonOperator="&lt;" value="10" useCalibratedValue="false"/></ContextMatch>
              <Calibrator><PolynomialCalibrator><Term coefficient="0.5" exponent="1"/></PolynomialCalibrator></Calibrator>
            </ContextCalibrator>
          </ContextCalibratorList>
          <DefaultCalibrator>
            <PolynomialCalibrator><Term coefficient="-15" exponent="0"/><Term coefficient="2" exponent="1"/></PolynomialCalibrator>
          </DefaultCalibrator>
        </FloatDataEncoding>
      </FloatParameterType>
      <FloatParameterType name="SetRawRangeType">
        <IntegerDataEncoding sizeInBits="8">
          <DefaultCalibrator><PolynomialCalibrator><Term coefficient="2" exponent="1"/></PolynomialCalibrator></DefaultCalibrator>
        </IntegerDataEncoding>
      </FloatParameterType>
    </ParameterTypeSet>
    <ParameterSet>
      <Parameter name="Mode" parameterTypeRef="ModeType"/>
      <Parameter name="Line" parameterTypeRef="LineType"/>
      <Parameter name="Square" parameterTypeRef="SquareType"/>
      <Parameter name="Falling" parameterTypeRef="FallingType"/>
      <Parameter name="Knots" parameterTypeRef="KnotsType"/>
      <Parameter name="Steps" parameterTypeRef="StepsType"/>
      <Parameter name="Overshoot" parameterTypeRef="OvershootType"/>
      <Parameter name="Beyond" parameterTypeRef="BeyondType"/>
      <Parameter name="Pieces" parameterTypeRef="PiecesType"/>
      <Parameter name="Gaps" parameterTypeRef="GapsType"/>
      <Parameter name="ByMode" parameterTypeRef="ByModeType"/>
      <Parameter name="Crossed" parameterTypeRef="CrossedType"/>
      <Parameter name="RawRange" parameterTypeRef="RawRangeType"/>
      <Parameter name="ValueRange" parameterTypeRef="ValueRangeType"/>
      <Parameter name="Halves" parameterTypeRef="HalvesType"/>
      <Parameter name="SetRawRange" parameterTypeRef="SetRawRangeType"/>
    </ParameterSet>
    <ContainerSet>
      <SequenceContainer name="Curves">
        <EntryList>
          <ParameterRefEntry parameterRef="Mode"/>
          <ParameterRefEntry parameterRef="Line"/>
          <ParameterRefEntry parameterRef="Square"/>
          <ParameterRefEntry parameterRef="Falling"/>
          <ParameterRefEntry parameterRef="Knots"/>
          <ParameterRefEntry parameterRef="Steps"/>
          <ParameterRefEntry parameterRef="Overshoot"/>
          <ParameterRefEntry parameterRef="Beyond"/>
          <ParameterRefEntry parameterRef="Pieces"/>
          <ParameterRefEntry parameterRef="Gaps"/>
          <ParameterRefEntry parameterRef="ByMode"/>
          <ParameterRefEntry parameterRef="Crossed"/>
          <ParameterRefEntry parameterRef="RawRange"/>
          <ParameterRefEntry parameterRef="ValueRange"/>
          <ParameterRefEntry parameterRef="Halves"/>
          <ParameterRefEntry parameterRef="SetRawRange"/>
        </EntryList>
      </SequenceContainer>
    </ContainerSet>
  </TelemetryMetaData>
</SpaceSystem>
