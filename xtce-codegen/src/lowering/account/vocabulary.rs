//! The names in the two standards that can bear on the code. They tell a misspelt name from a misplaced one.

use super::Format;

const XTCE_ELEMENTS: &str = "\
    ANDedConditions AbsoluteTimeArgumentType AbsoluteTimeParameterType AcceptedVerifier \
    AggregateArgumentType AggregateParameterType AlarmConditions AlarmMultiRanges AlgorithmSet \
    AlgorithmText Alias AliasSet AncillaryData AncillaryDataSet ArgumementArrayType Argument \
    ArgumentAssigmentList ArgumentAssignment ArgumentAssignmentList ArgumentInstanceRef \
    ArgumentInstanceRefOperand ArgumentList ArgumentRefEntry ArgumentRestriction ArgumentRestrictionList \
    ArgumentTypeSet ArrayArgumentRefEntry ArrayArgumentType ArrayParameterRefEntry ArrayParameterType \
    AutoInvert BaseContainer BaseMetaCommand BinaryArgumentType BinaryContextAlarmList BinaryDataEncoding \
    BinaryEncoding BinaryParameterType BlockMetaCommand BooleanArgumentType BooleanExpression \
    BooleanParameterType Byte ByteOrderList CRC Calibrator Change ChangeAlarmRanges \
    ChangePerSecondAlarmConditions ChangePerSecondAlarmRanges CheckWindow CheckWindowAlgorithms Checksum \
    CommandContainer CommandContainerSet CommandMetaData Comparison ComparisonList ComparisonOperator \
    CompleteVerifier Condition ConditionalAlarm Constant ContainRef ContainerRef ContainerRefEntry \
    ContainerRefSet ContainerSegmentRefEntry ContainerSet ContextAlarm ContextAlarmList ContextCalibrator \
    ContextCalibratorList ContextMatch ContextSignificance ContextSignificanceList Count CritialAlarm \
    CriticalAlarm CriticalRange CustomAlarm CustomAlgorithm CustomStream DecodingAlgorithm DefaultAlarm \
    DefaultCalibrator DefaultDataEncoding DefaultRateInStream DefaultSignificance Defaults Derivation \
    Dimension DimensionList DiscreteLookup DiscreteLookupList DistressAlarm DistressRange DynamicValue \
    Encoding EncodingAlgorithm EndingIndex EntryList EnumeratedArgumentType EnumeratedParameterType \
    Enumeration EnumerationAlarm EnumerationAlarmList EnumerationList Epoch ErrorDetectCorrect \
    ExecutionVerifier ExternalAlgorithm ExternalAlgorithmSet FailedVerifier FinalXOR Fixed \
    FixedFrameStream FixedValue FixedValueEntry Flag FloatArgumentType FloatDataEncoding \
    FloatParameterType FromBinaryTransformAlgorithm IncludeCondition IndirectParameterRefEntry \
    InitRemainder InputAlgorithm InputArgumentInstanceRef InputParameterInstanceRef InputSet \
    IntegerArgumentType IntegerDataEncoding IntegerParameterType Interlock InvertAlgorithm LeadingSize \
    LinearAdjustment LocationInContainerInBits LongDescription MatchCriteria MathAlgorithm MathOperation \
    MathOperationCalibrator Member MemberList Message MessageRef MessageRefSet MessageSet MetaCommand \
    MetaCommandRef MetaCommandSet MetaCommandStep MetaCommandStepList NewValue NextContainer NumberFormat \
    ORedConditions Offset OffsetFrom OnContainerUpdateTrigger OnParameterUpdateTrigger \
    OnPeriodicRateTrigger Operator OutputParameterRef OutputSet Parameter ParameterInstance \
    ParameterInstanceRef ParameterInstanceRefOperand ParameterProperties ParameterRef ParameterRefEntry \
    ParameterSegmentRefEntry ParameterSet ParameterTimeAssociation ParameterToSet ParameterToSetList \
    ParameterToSuspendAlarmsOn ParameterTypeSet ParameterValueChange ParametersToSuspendAlarmsOnSet Parity \
    PercentComplete PhysicalAddressSet Polynomial PolynomialCalibrator Property QueuedVerifier Range \
    RangeEnumeration RateInStream RateInStreamSet ReceivedVerifier ReferenceTime RelativeTimeAgumentType \
    RelativeTimeArgumentType RelativeTimeParameterType RepeatEntry RestrictionCriteria ReturnParmRef \
    SentFromRangeVerifier SequenceContainer Service ServiceRef ServiceSet SevereAlarm SevereRange \
    Significance SizeInBits SizeRangeInCharacters SpaceSystem SplineCalibrator SplinePoint StartCheck \
    StartingIndex StaticAlarmConditions StaticAlarmRanges StopTime StreamRef StreamSegmentEntry StreamSet \
    StringAlarm StringAlarmList StringArgumentType StringDataEncoding StringParameterType SyncPattern \
    SyncStrategy SystemName TelemetryMetaData Term TerminationChar ThisParameterOperand TimeAssociation \
    ToBinaryTransformAlgorithm ToString TransferredToRangeVerifier TransmissionConstraint \
    TransmissionConstraintList TriggerFrequency TriggerSet Unit UnitSet UseWhenCondition ValidRange \
    ValidRangeSet ValidityCondition Value ValueEnumeration ValueOperand Variable VariableFrameStream \
    VerifierSet Verifiers WarningAlarm WarningRange WatchAlarm WatchRange XOR";

const XTCE_ATTRIBUTES: &str = "\
    abstract alarmLevel algorithmLocation alias aliasNameSpace appliesToCalibratedValues argumentName \
    argumentRef argumentTypeRef argumentValue arrayType arrayTypeRef badFramesToAutoInvert baseType basis \
    binaryValue bitLocation bitLocationFromStartOfContainer bitOrder bitRateInBPS bitsFromReference \
    byteOrder byteSignificance calibrated changeBasis changeThreshold changeType characterWidth \
    checkToLockGoodFrames coefficient comparisonOperator consequenceLevel constantName containerRef \
    dataSource decodedStreamRef defaultAlarmLevel defaultValue direction disabled encodedStreamRef \
    encoding enumerationLabel enumerationValue exponent extrapolate fireRateInSeconds flagBitType \
    flagSizeInBits frameLengthInBits hashSizeInBits idlePattern implementationName initialValue inputName \
    instance intercept interpolateTime inverted label language lastEntryForThisArrayInstance level mask \
    maskLengthInBits matchPattern max maxBitErrorsInSyncPattern maxExclusive maxInclusive maxSizeInBits \
    maxValue maximumFractionDigits maximumIntegerDigits maximumValue messageRef metaCommandRef min \
    minConformance minExclusive minInclusive minViolations minimumFractionDigits minimumIntegerDigits \
    minimumValue name nameSpace negativePrefix negativeSuffix notation numberBase numberOfDimensions \
    offset offsetSizeInBits oneStringValue order outputName outputParameterRef parameterRef \
    parameterTypeRef pattern patternLengthInBits pcmType persistence positivePrefix positiveSuffix \
    priority rangeAppliesToCalibrated rangeForm raw readOnly reasonForWarning reference referenceLocation \
    reflectData reflectRemainder restrictionPattern scale scopeToSpaceSystem serviceRef setOnVerification \
    shortDescription showThousandsGrouping signed sizeInBits sizeInBitsOfSizeTag slope spaceSystemAtRisk \
    spanOfInterestInSamples spanOfInterestInSeconds streamRef suspendable suspenseTime syncApertureInBits \
    thread timeOut timeToStartChecking timeToStopChecking timeToWait timeUnits timeWindowIsRelativeTo \
    triggerContainer triggerName triggerRate type typeRef unit units useCalibratedValue \
    validRangeAppliesToCalibrated value verificationProgressPercentage verificationToWaitFor \
    verifierToTriggerOn verifyToLockGoodFrames width zeroStringValue";

const SEDS_ELEMENTS: &str = "\
    ANDedConditions Activity ActivitySet AliasDataType Alternate AlternateSet Argument ArgumentValue \
    ArrayDataType ArrayDimensions Assignment BaseInterfaceSet BinaryDataType Body BooleanDataEncoding \
    BooleanDataType Calibration Call Category Command CommandSet ComparisonOperator Component ComponentSet \
    Condition Conditional ConstraintSet ContainerDataType DataSheet DataTypeSet DateValue \
    DeclaredInterfaceSet Define DesignParameters Device Dimension DimensionList Do EndAt Entry EntryList \
    EntryState EnumeratedDataType EnumeratedRange Enumeration EnumerationList ErrorControlEntry ExitState \
    FirstOperand FixedValueEntry FloatDataEncoding FloatDataType FloatValue GenericType GenericTypeMap \
    GenericTypeMapSet GenericTypeSet GetActivity Guard Implementation IntegerDataEncoding IntegerDataType \
    IntegerValue Interface Iteration Label LengthEntry ListEntry LongDescription MathOperation Metadata \
    MetadataValueSet MinMaxRange NominalRangeSet ORedConditions ORedConstraints OnCommandPrimitive \
    OnConditionFalse OnConditionTrue OnEntry OnExit OnParameterPrimitive OnTimer Operator OverArray \
    Package PackageFile PaddingEntry Parameter ParameterActivityMap ParameterActivityMapSet ParameterMap \
    ParameterMapSet ParameterSet PolynomialCalibrator PrecisionRange PresentWhen Provided \
    ProvidedInterfaceSet Range RangeConstraint Required RequiredInterfaceSet SafeRangeSet SecondOperand \
    SendCommandPrimitive SendParameterPrimitive SetActivity SetActivityOnly SplineCalibrator SplinePoint \
    StartAt State StateMachine StateMachineSet Step StringDataEncoding StringDataType StringValue \
    SubRangeDataType Term TrailerEntryList Transition TypeCondition TypeConstraint TypeOperand ValidRange \
    Value ValueConstraint Variable VariableRef VariableSet";

const SEDS_ATTRIBUTES: &str = "\
    abstract activity baseType byteOrder calibrated coefficient command dataTypeRef dataUnit \
    defaultEntryState defaultValue encodedAs encoding encodingAndPrecision encodingRules entry \
    errorControlType exponent extrapolate failed falseValue fixedLength fixedSize fixedValue fromState \
    indexTypeRef initialValue inputVariableRef interface iteratorVariableRef label length level \
    listLengthField max min mode name nanosecondsAfterEntry negate operation operator order \
    outputVariableRef parameter pattern quantityKind rangeType raw readOnly shortDescription size \
    sizeInBits terminationByte terminationCharacter toState transaction type unit value variableRef";

impl Format {
    pub(super) fn element_names(self) -> impl Iterator<Item = &'static str> {
        match self {
            Self::Xtce => XTCE_ELEMENTS.split(' '),
            Self::Seds => SEDS_ELEMENTS.split(' '),
        }
    }

    pub(super) fn attribute_names(self) -> impl Iterator<Item = &'static str> {
        match self {
            Self::Xtce => XTCE_ATTRIBUTES.split(' '),
            Self::Seds => SEDS_ATTRIBUTES.split(' '),
        }
    }
}
