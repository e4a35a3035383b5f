{ The destructor would delete the file whose name is returned. }
unit U;
interface
uses SysUtils;
implementation
type
  TTemp = class
    FPath: string;
    constructor Create(const P: string);
    destructor Destroy; override;
    procedure Fill;
  end;
constructor TTemp.Create(const P: string);
begin
  FPath := P;
end;
destructor TTemp.Destroy;
begin
  DeleteFile(FPath);
  inherited;
end;
procedure TTemp.Fill;
begin
  StrToInt(FPath);
end;
function TempKept: string;
var T: TTemp;
begin
  T := TTemp.Create('a');
  T.Fill;
  Result := T.FPath;
end;
end.
