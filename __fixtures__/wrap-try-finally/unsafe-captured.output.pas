{ The anonymous method might outlive the call. }
unit Example;

interface

uses
  System.Classes, Vendor;

implementation

procedure Save(const Path: string);
var
  Lines: TStringList;
begin
  Lines := TStringList.Create;
  try
    WithProgress(
      procedure
      begin
        Lines.SaveToFile(Path);
      end);
  finally
    Lines.Free;
  end;
end;

end.
